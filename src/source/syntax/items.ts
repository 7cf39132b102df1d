import { depthChange, tokenize, tokenKey, type Token } from './tokens.js';

/** A token, or a pair of brackets with all that is inside. */
export interface Part {
  /** The white space before it. */
  space: string;
  /** For brackets, the opening one. */
  token: Token;
  text: string;
  end: number;
  /** Equal for code that differs only in layout, quotes, semicolons and trailing commas. */
  key: string;
  group?: Group;
}

/** A statement, a member of a list or an object, or a comment on a line of its own. */
export interface Item {
  lead: string;
  parts: Part[];
  /** The text of the parts, which lies between `start` and `end`. */
  body: string;
  start: number;
  end: number;
  /** Its comma or semicolon, if any. */
  separator: string;
  /** The comment that ends its line, with the space before that. */
  tail: string;
  bodyKey: string;
  key: string;
  isComment: boolean;
}

/** What is inside a pair of brackets. A whole file is a group with no bracket. */
export interface Group {
  bracket: string;
  items: Item[];
  /** The white space after the last item. */
  trail: string;
  /** The offsets just inside the brackets. */
  start: number;
  end: number;
}

export const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '': '' };
const MAX_DEPTH = 200;

const CONTINUES_AFTER = /^([=+\-*/%&|^?:.<]|=>|\?\.|\.\.\.|extends|implements|new|await|else|as)$/;
const CONTINUES_BEFORE =
  /^([=+\-*/%&|^?:.>{,;]|=>|\?\.|extends|implements|else|catch|finally|as|satisfies)$/;

/** The nested items of a text, or undefined where its brackets don't match. */
export function parseItems(
  source: string,
  tokens: readonly Token[] = tokenize(source),
): Group | undefined {
  const stack = [{ opener: undefined as Token | undefined, space: '', parts: [] as Part[] }];
  let offset = 0;
  for (const token of tokens) {
    const space = source.slice(offset, token.start);
    offset = token.end;
    if (depthChange(token) > 0) {
      if (stack.push({ opener: token, space, parts: [] }) > MAX_DEPTH) return undefined;
    } else if (depthChange(token) < 0) {
      const { opener, space: before = '', parts = [] } = stack.pop() ?? {};
      if (opener === undefined || CLOSERS[opener.text] !== token.text) return undefined;
      const items = splitItems(parts, opener.text);
      const group = {
        bracket: opener.text,
        items,
        trail: space,
        start: opener.end,
        end: token.start,
      };
      const key = `${opener.text}${items.map((item) => item.key).join(' , ')}${token.text}`;
      const text = source.slice(opener.start, token.end);
      stack.at(-1)?.parts.push({ space: before, token: opener, text, end: token.end, key, group });
    } else {
      const { text, end } = token;
      stack.at(-1)?.parts.push({ space, token, text, end, key: tokenKey(token) });
    }
  }
  if (stack.length > 1) return undefined;
  const items = splitItems(stack[0]?.parts ?? [], '');
  return { bracket: '', items, trail: source.slice(offset), start: 0, end: source.length };
}

function textOf(parts: readonly Part[]): string {
  return parts.map(({ space, text }) => space + text).join('');
}

function keyOf(parts: readonly Part[]): string {
  return parts.map(({ key }) => key).join(' ');
}

/** `(row) =>` and `row =>` are the same to us: formatters differ on it. */
function plainParameter(part: Part, next: Part | undefined): Part {
  const isLoneParameter = next?.text === '=>' && /^\([\w$]+\)$/.test(part.key);
  return isLoneParameter ? { ...part, key: part.key.slice(1, -1), group: undefined } : part;
}

function splitItems(contents: readonly Part[], bracket: string): Item[] {
  const parts = contents.map((part, index) => plainParameter(part, contents[index + 1]));
  const isComment = (index: number): boolean => parts[index]?.token.kind === 'comment';
  const startsLine = (index: number): boolean => parts[index]?.space.includes('\n') ?? true;
  const endsLine = (index: number): boolean => isComment(index) && startsLine(index + 1);
  const isSeparator = (index: number): boolean =>
    parts[index]?.text === ';' ||
    (parts[index]?.text === ',' && (bracket !== '' || startsLine(index + 1)));

  /** Whether an item with no separator ends before this part, as a statement may. */
  function breaksBefore(index: number): boolean {
    let next = index;
    while (isComment(next) && !startsLine(next)) next++;
    if (!startsLine(next)) return false;
    while (isComment(next)) next++;
    if (next === parts.length) return true;
    const isJoined = CONTINUES_BEFORE.test(parts[next]?.token.text ?? '');
    return !isJoined && !CONTINUES_AFTER.test(parts[index - 1]?.text ?? '');
  }

  function endOfBody(start: number): number {
    // The comma of `Record<string, number>` separates nothing.
    let angles = 0;
    for (let index = start; index < parts.length; index++) {
      const { text, space } = parts[index] ?? {};
      if (isSeparator(index) && (angles === 0 || text === ';')) return index;
      if (index > start && breaksBefore(index)) return index;
      if (text === '<' && space === '' && parts[index - 1]?.token.kind === 'word') angles++;
      if (text === '>' && angles > 0) angles--;
    }
    return parts.length;
  }

  const items: Item[] = [];
  for (let index = 0, first = parts[0]; first !== undefined; first = parts[index]) {
    const isLoneComment = endsLine(index);
    const body = parts.slice(index, isLoneComment ? index + 1 : endOfBody(index));
    index += body.length;
    const separator = !isLoneComment && isSeparator(index) ? parts.slice(index, ++index) : [];
    const tail = endsLine(index) && !startsLine(index) ? parts.slice(index, ++index) : [];
    items.push({
      lead: first.space,
      parts: body,
      body: textOf(body).slice(first.space.length),
      start: first.token.start,
      end: body.at(-1)?.end ?? first.token.start,
      separator: body.length === 0 ? first.text : textOf(separator),
      tail: textOf(tail),
      bodyKey: keyOf(body),
      key: keyOf([...body, ...tail]),
      isComment: isLoneComment,
    });
  }
  return items;
}

export function codeItems({ items }: Group): Item[] {
  return items.filter((item) => !item.isComment);
}

/** The group whose opening bracket is at `offset`. Nothing outside `offset` to `end` is read. */
export function groupAt(source: string, offset: number, end: number): Group | undefined {
  const masked = ' '.repeat(offset) + source.slice(offset, end);
  return parseItems(masked)?.items[0]?.parts[0]?.group;
}

/** Equal for texts that differ only in layout, quotes, semicolons and trailing commas. */
export function codeKey(text: string, { comments }: { comments: boolean }): string {
  const all = tokenize(text);
  const tokens = comments ? all : all.filter((token) => token.kind !== 'comment');
  const keys = parseItems(text, tokens)?.items.map((item) => item.key) ?? tokens.map(tokenKey);
  return keys.join(' , ');
}
