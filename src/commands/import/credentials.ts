import { split } from 'change-case';
import {
  isOnlyOn,
  keyColumnOf,
  type FoundColumn,
  type FoundTable,
} from '../../core/found-tables.js';
import type { Storage } from '../../core/table.js';
import { WORDS } from './credential-words.js';

/** What the judgment needs of a table. */
interface Judged {
  name: string;
  columns: readonly { name: string; storage: Storage }[];
  /** The column of a one-column primary key. */
  key: string | undefined;
}

/** These are long enough to be recognised inside names that have no breaks, such as `userpassword`. */
const RUN_ON = /(password|passwd|passphrase|secret(?!ar|ion|ory|e$)|token(?!i[sz]|om))s?/;

/** The words that a longer word is split into, and whose plurals are recognised. */
const { passes, harmlessKeys, contents, signInTraces, ...KNOWN } = WORDS;
const isKnown = (word: string): boolean => Object.values(KNOWN).some((list) => list.has(word));

/** `keys` gives `key`, `password2` gives `password`, and `apikey` gives `api` and `key`. */
function plainWords(word: string): string[] {
  const stem = word.replace(/\d+$/, '');
  const known = [word, stem, stem.replace(/s$/, ''), stem.replace(/ies$/, 'y')].find(isKnown);
  if (known !== undefined) return [known];
  const parts = stem.split(RUN_ON).filter(Boolean);
  if (parts.length > 1) return parts.flatMap(plainWords);
  const singular = stem.replace(/(?<!s)s$/, '');
  for (let at = 2; at < singular.length - 1; at += 1) {
    const pair = [singular.slice(0, at), singular.slice(at)];
    if (pair.every(isKnown) && singular !== 'bypass') return pair;
  }
  return [singular];
}

const wordsOf = (name: string): string[] =>
  split(name).flatMap((word) => plainWords(word.toLowerCase()));

/** Where a name has the word that makes it a credential in any table, or -1. */
function placeOfSecret(words: string[]): number {
  return words.findLastIndex((word, at) => {
    if (word === 'pass') return !words.some((other) => passes.has(other));
    const follows = (list: ReadonlySet<string>): boolean =>
      words.slice(0, at).some((earlier) => list.has(earlier));
    const hasPurpose = follows(WORDS.purposes) || (word === 'key' && follows(WORDS.keyPurposes));
    const isHashed = word === 'pin' && /^(hash|digest)$/.test(words[at + 1] ?? '');
    return WORDS.secrets.has(word) || (WORDS.carriers.has(word) && hasPurpose) || isHashed;
  });
}

/** What the rows of a table are. */
type Subject = 'credentials' | 'accounts' | undefined;

function subjectOf({ name, columns }: Judged): Subject {
  // `password_history` and `reset_requests` are about their first word.
  const words = wordsOf(name).filter((word) => !/^(history|request|store|tbl|table)$/.test(word));
  const last = words.at(-1) ?? '';
  if (last === 'session') {
    const traces = columns.flatMap((column) => wordsOf(column.name));
    const hasPurpose = words.some((word) => WORDS.purposes.has(word) && word !== last);
    return hasPurpose || traces.some((word) => signInTraces.has(word)) ? 'credentials' : undefined;
  }
  const isSecret = last !== 'pass' && last !== '' && placeOfSecret(words) === words.length - 1;
  if (isSecret || WORDS.credentialTables.has(last) || words.join(' ').endsWith('magic link'))
    return 'credentials';
  return WORDS.accountTables.has(last) ? 'accounts' : undefined;
}

/** Where a name has a word that only its table makes a credential, or -1. */
function placeInTable(words: string[], subject: Subject): number {
  const [first = '', last = ''] = [words[0], words.at(-1)];
  const isAlone = words.length === 1;
  if (subject === undefined || (!isAlone && harmlessKeys.has(first) && last !== 'pin')) return -1;
  const isIt =
    subject === 'credentials'
      ? /^(key|hash|digest|pin)$/.test(last) ||
        ((isAlone || /^(hashed|session|raw|plain)$/.test(first)) &&
          (WORDS.carriers.has(last) || contents.has(last)))
      : /^(key|pin)$/.test(last) ||
        (isAlone && /^(hash|digest)$/.test(last)) ||
        (/^confirm/.test(first) && WORDS.carriers.has(last));
  return isIt ? words.length - 1 : -1;
}

/** A number is a credential only as a PIN or a one-time code. A flag or a date never is. */
function canHold({ kind }: Storage, word: string): boolean {
  if (kind === 'integer' || kind === 'bigint') return /^(pin|code|otp|passcode|cv[cv])$/.test(word);
  return ['string', 'text', 'uuid', 'json', 'native'].includes(kind);
}

function isCredential({ name, storage }: Judged['columns'][number], subject: Subject): boolean {
  const words = wordsOf(name);
  const at = Math.max(placeOfSecret(words), placeInTable(words, subject));
  if (at === -1 || !canHold(storage, words[at] ?? '')) return false;
  // The address that sets up one-time codes has their secret in it.
  if (words[0] === 'encrypted' || /otp ur[il]$/.test(words.join(' '))) return true;
  const after = words.slice(at + 1);
  return !WORDS.describingFirst.has(words[0] ?? '') && !WORDS.describing.has(after.at(-1) ?? '');
}

/** The names of the columns that hold a password, a token or the like. */
export function credentialsIn(table: Judged): string[] {
  const subject = subjectOf(table);
  const found = table.columns.filter((column) => isCredential(column, subject));
  const isContent = (name: string): boolean => contents.has(wordsOf(name).at(-1) ?? '');
  const key = table.columns.find(({ name }) => name === table.key);
  // A session that has no token of its own is found by its id, so the cookie holds that.
  const isKeySecret =
    key !== undefined &&
    subject === 'credentials' &&
    canHold(key.storage, 'id') &&
    wordsOf(table.name).some((word) => /^(session|token|reset|magic)$/.test(word)) &&
    /(^|session |token )id$/.test(wordsOf(key.name).join(' ')) &&
    found.every(({ name }) => isContent(name));
  return table.columns
    .filter((column) => found.includes(column) || (isKeySecret && column === key))
    .map(({ name }) => name);
}

function judge(table: FoundTable): string[] {
  return credentialsIn({ ...table, key: keyColumnOf(table)?.name });
}

/** The credentials of a table, where a foreign key is one if, and only if, it points at one. */
export function credentialsOf(
  table: FoundTable,
  all: ReadonlyMap<string, FoundTable>,
): FoundColumn[] {
  const own = judge(table);
  return table.columns.filter(({ name }) => {
    const link = table.foreignKeys.find((key) => isOnlyOn(key, name));
    const parent = link && all.get(link.table);
    if (!parent) return own.includes(name);
    return judge(parent).includes(link.references[0] ?? parent.primaryKey.columns[0] ?? '');
  });
}
