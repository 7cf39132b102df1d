import { splice } from '../source/syntax/splice.js';
import { stringContent, tokenize, tokenKey, type Token } from '../source/syntax/tokens.js';
import type { MergeInput } from './three-way.js';
import { gapsBetween } from './align.js';

/** For each token of `base` that `side` still has, that token. */
function counterparts(
  base: readonly Token[],
  side: readonly Token[],
  keyOf: (token: Token) => string,
): Map<Token, Token> {
  const gaps = gapsBetween(base.map(keyOf), side.map(keyOf));
  const kept = (tokens: readonly Token[], name: 'base' | 'side'): Token[] => {
    const changed = new Set(gaps.flatMap((gap) => tokens.slice(...gap[name])));
    return tokens.filter((token) => !changed.has(token));
  };
  const others = kept(side, 'side');
  return new Map(kept(base, 'base').map((token, index) => [token, others[index] ?? token]));
}

function holderOf(token: Token, tokens: readonly Token[]): string | undefined {
  const at = tokens.indexOf(token);
  return /^\??\.$/.test(tokens[at - 1]?.text ?? '') ? tokens[at - 2]?.text : undefined;
}

function replaced(text: string, replacements: [Token, string][]): string {
  return replacements.reduceRight(
    (done, [{ start, end }, to]) => splice(done, start, end, to),
    text,
  );
}

/**
 * Makes our renames in the base and in the user's file, word by word, so that a line which the
 * user has edited and we have only renamed is no conflict. `words` pairs old names with new.
 */
export function carryRenames(
  { base, current, generated }: MergeInput,
  words: readonly (readonly [string, string])[],
): MergeInput {
  const wordOf = (token: Token): string =>
    token.kind === 'string' ? stringContent(token) : token.text;
  const isRenamed = (token: Token): boolean => words.flat().includes(wordOf(token));
  const tokens = tokenize(base);
  const ours = counterparts(tokens, tokenize(generated), (token) =>
    isRenamed(token) ? '' : tokenKey(token),
  );
  const own = tokenize(current);
  const yours = counterparts(tokens, own, tokenKey);

  const renamed = [...ours].filter(([old, now]) =>
    words.some(([from, to]) => wordOf(old) === from && wordOf(now) === to),
  );
  const inCurrent = renamed.flatMap(([old, now]): [Token, string][] => {
    const token = yours.get(old);
    // In the user's `response.status`, the word is not what it was in our `post.status`.
    const isSameUse = token && holderOf(old, tokens) === holderOf(token, own);
    return isSameUse ? [[token, token.text.replace(wordOf(old), () => wordOf(now))]] : [];
  });
  return {
    base: replaced(
      base,
      renamed.map(([old, now]) => [old, now.text]),
    ),
    current: replaced(current, inCurrent),
    generated,
  };
}
