import { parseItems } from '../source/syntax/items.js';
import { splice } from '../source/syntax/splice.js';
import { enclosingBracket } from '../source/syntax/style.js';
import { isCode, tokenize, tokenKey, type Token } from '../source/syntax/tokens.js';
import { gapsBetween } from './align.js';
import { nameOf } from './names.js';
import type { Versions } from './sides.js';

// Our new lines use our names for variables. Where the user has renamed one, they must use theirs.

function flatten(tokens: readonly Token[]): Token[] {
  return tokens.filter(isCode).flatMap((token) => (token.inner ? flatten(token.inner) : token));
}

function variablesIn(code: readonly Token[]): Token[] {
  return code.filter(({ kind }, at) => {
    const before = code[at - 1]?.text ?? '';
    const isKey =
      /^[{,]$/.test(before) &&
      code[at + 1]?.text === ':' &&
      enclosingBracket(code, at)?.text === '{';
    return kind === 'word' && !/^\??\.$/.test(before) && !isKey;
  });
}

/** Whether the token names a new constant or a parameter. */
function declares(code: readonly Token[], at: number): boolean {
  const around = code.slice(Math.max(at - 1, 0), at + 3).map(({ text }) => text);
  return /^(const|let) |^[(,] \S+ (: |\) (=>|:))|^\S+ \S+ =>/.test(around.join(' '));
}

/** The variables of `base` that `yours` has under another name, and under no other. */
function renamesBetween(base: string, yours: string): Map<string, string> {
  const [old, now] = [flatten(tokenize(base)), flatten(tokenize(yours))];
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
  return variablesIn(flatten(tokenize(text)))
    .filter((token) => renames.has(token.text))
    .reduceRight(
      (done, { start, end, text: name }) => splice(done, start, end, renames.get(name)),
      text,
    );
}

function statementsOf(
  text: string,
): { name: string | undefined; body: string; start: number; end: number }[] {
  return (parseItems(text)?.items ?? []).map((item) => ({ ...item, name: nameOf(item, '') }));
}

/** Gives the base and our text the user's names: those of the whole file, then those of each statement. */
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
