import { splice, spliceAll } from '../source/syntax/splice.js';
import {
  enclosingBracket,
  flatCode,
  joinTexts,
  stringContent,
  tokenize,
  tokenKey,
  type Token,
} from '../source/syntax/tokens.js';
import { gapsBetween, outsideGaps } from './align.js';
import { statementsOf } from './names.js';
import { mapVersions, type Versions } from './versions.js';

/** Pairs of an old word and the new one that we write in its place. */
export type RenamedWords = readonly (readonly [string, string])[];

const wordOf = (token: Token): string =>
  token.kind === 'string' ? stringContent(token) : token.text;

/** The `post` of `post.status`. */
function holderOf(token: Token, tokens: readonly Token[]): string | undefined {
  const at = tokens.indexOf(token);
  return /^\??\.$/.test(tokens[at - 1]?.text ?? '') ? tokens[at - 2]?.text : undefined;
}

/**
 * Makes our renames in the base and in the user's file, word by word, so that a line which the
 * user has edited and we have only renamed is no conflict.
 */
export function carryRenames(texts: Versions<string>, words: RenamedWords): Versions<string> {
  const { base, yours, ours } = mapVersions(texts, tokenize);
  const counterparts = (side: readonly Token[], keyOf: typeof tokenKey): Map<Token, Token> => {
    const origins = outsideGaps(base, side, gapsBetween(base.map(keyOf), side.map(keyOf)));
    return new Map([...origins].map(([token, origin]) => [origin, token]));
  };
  const isRenamed = (token: Token): boolean => words.flat().includes(wordOf(token));
  const inOurs = counterparts(ours, (token) => (isRenamed(token) ? '' : tokenKey(token)));
  const inYours = counterparts(yours, tokenKey);

  const edits: Record<'base' | 'yours', [Token, string][]> = { base: [], yours: [] };
  for (const [old, now] of inOurs) {
    if (!words.some(([from, to]) => wordOf(old) === from && wordOf(now) === to)) continue;
    edits.base.push([old, now.text]);
    const own = inYours.get(old);
    // In the user's `response.status`, the word is not what it was in our `post.status`.
    if (own && holderOf(old, base) === holderOf(own, yours))
      edits.yours.push([own, own.text.replace(wordOf(old), () => wordOf(now))]);
  }
  return {
    ...texts,
    base: spliceAll(texts.base, edits.base),
    yours: spliceAll(texts.yours, edits.yours),
  };
}

function variablesIn(code: readonly Token[]): Token[] {
  return code.filter(({ kind }, at) => {
    const before = code[at - 1]?.text ?? '';
    const mayBeKey = /^[{,]$/.test(before) && code[at + 1]?.text === ':';
    const isKey = mayBeKey && enclosingBracket(code, at)?.text === '{';
    return kind === 'word' && !/^\??\.$/.test(before) && !isKey;
  });
}

/** Whether the token names a new constant or a parameter. */
function declares(code: readonly Token[], at: number): boolean {
  const around = joinTexts(code.slice(Math.max(at - 1, 0), at + 3));
  return /^(const|let) |^[(,] \S+ (: |\) (=>|:))|^\S+ \S+ =>/.test(around);
}

/** The variables of `base` that `yours` has under another name, and under no other. */
function renamesBetween(base: string, yours: string): Map<string, string> {
  const [old, now] = [flatCode(tokenize(base)), flatCode(tokenize(yours))];
  const namesIn = (code: Token[]): Set<string> =>
    new Set(variablesIn(code).map(({ text }) => text));
  const [oldNames, newNames] = [namesIn(old), namesIn(now)];
  const renames = new Map<string, string>();
  for (const { base: from, side: to } of gapsBetween(old.map(tokenKey), now.map(tokenKey))) {
    if (from[1] - from[0] !== 1 || to[1] - to[0] !== 1 || !declares(old, from[0])) continue;
    const [was = '', is = ''] = [old[from[0]]?.text, now[to[0]]?.text];
    const isRename =
      oldNames.has(was) && !newNames.has(was) && newNames.has(is) && !oldNames.has(is);
    if (isRename) renames.set(was, is);
  }
  return renames;
}

function renamed(text: string, renames: ReadonlyMap<string, string>): string {
  if (renames.size === 0) return text;
  return variablesIn(flatCode(tokenize(text)))
    .filter((token) => renames.has(token.text))
    .reduceRight((done, use) => splice(done, use.start, use.end, renames.get(use.text)), text);
}

/**
 * Gives the base and our text the names of the variables that the user has renamed, so that our new
 * lines use them too: first those renamed in the whole file, then those renamed in one statement.
 */
export function followVariables({ base, yours, ours }: Versions<string>): Versions<string> {
  const inFile = renamesBetween(base, yours);
  const [old, now] = [renamed(base, inFile), renamed(ours, inFile)];
  const theirs = statementsOf(yours);
  const local = new Map(
    statementsOf(old).flatMap(({ name, body }) => {
      const own = name === undefined ? undefined : theirs.find((each) => each.name === name);
      return own && own.body !== body ? [[name, renamesBetween(body, own.body)] as const] : [];
    }),
  );
  const follow = (text: string): string =>
    statementsOf(text).reduceRight((done, { name, body, start, end }) => {
      const renames = local.get(name);
      return renames?.size ? splice(done, start, end, renamed(body, renames)) : done;
    }, text);
  return { base: follow(old), yours, ours: follow(now) };
}
