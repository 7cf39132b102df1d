import { spliceAll } from '../../source/syntax/splice.js';
import { closingBracket, flatCode, tokenize } from '../../source/syntax/tokens.js';
import type { Range, Token } from '../../source/syntax/tokens.js';

// The recommended rules of eslint-plugin-unicorn have this one, which it can't fix. What meets it is
// longer, so only a project that has it on gets that.
const NO_MEMBER_OF_AWAIT = 'unicorn/no-await-expression-member';

const DECLARES_FALLBACK = /\bconst [\w$]+ =\s+[\w$.]+ \?\?\s+$/;

/** The index after the members and calls that start at `from`. */
function endOfChain(code: readonly Token[], from: number): number {
  const mark = code[from]?.text;
  if (mark === '.') return endOfChain(code, from + 2);
  return mark === '(' || mark === '[' ? endOfChain(code, closingBracket(code, from) + 1) : from;
}

/** Turns `(await find()).id` into `(await find().then(({ id }) => id))`. */
function takeMembersInThen(text: string): string {
  const code = flatCode(tokenize(text));
  const edits = code.flatMap((token, at): [Range, string][] => {
    const isArgument =
      /^[\w$)>\]]+$/.test(code[at - 1]?.text ?? '') && code[at - 1]?.end === token.start;
    if (token.text !== '(' || code[at + 1]?.text !== 'await' || isArgument) return [];
    const close = closingBracket(code, at);
    const [bracket, dot, member] = code.slice(close);
    const chain = code.slice(close + 1, endOfChain(code, close + 1));
    const last = chain.at(-1);
    if (!bracket || dot?.text !== '.' || !member || !last) return [];
    // A method needs its object, and a callback of ours could not await.
    if (chain[2]?.text === '(' || chain.some((part) => part.text === 'await')) return [];
    const take = `({ ${member.text} }) => ${text.slice(member.start, last.end)}`;
    // After `const a = b ??`, TypeScript would infer that `then` may give undefined, as `b` may.
    if (DECLARES_FALLBACK.test(text.slice(Math.max(0, token.start - 200), token.start))) {
      return [
        [{ start: token.start, end: token.start }, `(${take})`],
        [{ start: bracket.end, end: last.end }, ''],
      ];
    }
    return [[{ start: bracket.start, end: last.end }, `.then(${take}))`]];
  });
  return spliceAll(
    text,
    edits.sort(([a], [b]) => a.start - b.start),
  );
}

export const meetRules = (text: string, rules: readonly string[]): string =>
  rules.includes(NO_MEMBER_OF_AWAIT) ? takeMembersInThen(text) : text;
