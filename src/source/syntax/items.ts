import { depthChange, isCode, tokenize, tokenKey, type Range, type Token } from './tokens.js';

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
export interface Item extends Range {
  /** The white space before it. */
  lead: string;
  parts: Part[];
  /** The text of the parts, which lies between `start` and `end`. */
  body: string;
  /** Its comma or semicolon, if any. */
  separator: string;
  /** The comment that ends its line, with the space before that. */
  tail: string;
  /** The keys of its parts, without and with the comment that ends its line. */
  bodyKey: string;
  key: string;
  isComment: boolean;
}

/** What is inside a pair of brackets. The brackets lie outside its range; a file has none. */
export interface Group extends Range {
  bracket: string;
  items: Item[];
  /** The white space after the last item. */
  trail: string;
}

export const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '': '' };
const MAX_DEPTH = 200;

const CONTINUES_AFTER = /^([=+\-*/%&|^?:.<]|=>|\?\.|\.\.\.|extends|implements|new|await|else|as)$/;
const CONTINUES_BEFORE =
  /^([=+\-*/%&|^?:.>{,;]|=>|\?\.|extends|implements|else|catch|finally|as|satisfies)$/;

/** The nested items of a text, or undefined where its brackets don't match. */
export function parseItems(source: string, tokens = tokenize(source)): Group | undefined {
  let next = 0;
  const nextSpace = (): string => source.slice(tokens[next - 1]?.end ?? 0, tokens[next]?.start);

  function readPart(token: Token, depth: number): Part | undefined {
    const [space, { text, start, end }] = [nextSpace(), token];
    next++;
    if (depthChange(token) === 0) return { space, token, text, end, key: tokenKey(token) };
    const group = depth < MAX_DEPTH ? readGroup(text, end, depth + 1) : undefined;
    if (group === undefined) return undefined;
    const key = text + group.items.map((item) => item.key).join(' , ') + CLOSERS[text];
    return {
      space,
      token,
      text: source.slice(start, group.end + 1),
      end: group.end + 1,
      key,
      group,
    };
  }

  function readGroup(bracket: string, start: number, depth: number): Group | undefined {
    const parts: Part[] = [];
    for (let token = tokens[next]; token && depthChange(token) >= 0; token = tokens[next]) {
      const part = readPart(token, depth);
      if (part === undefined) return undefined;
      parts.push(part);
    }
    const [trail, closer] = [nextSpace(), tokens[next++]];
    if ((closer?.text ?? '') !== CLOSERS[bracket]) return undefined;
    const end = closer?.start ?? source.length;
    return { bracket, items: splitItems(parts, bracket), trail, start, end };
  }
  return readGroup('', 0, 1);
}

function textOf(parts: readonly Part[]): string {
  return parts.map(({ space, text }) => space + text).join('');
}

function keyOf(parts: readonly Part[]): string {
  return parts.map(({ key }) => key).join(' ');
}

/** Makes an item of its parts. One with no body, as in `[a, , b]`, is its separator alone. */
export function itemOf(isComment: boolean, body: Part[], separator: Part[], tail: Part[]): Item {
  const { space: lead = '', token } = body[0] ?? separator[0] ?? {};
  return {
    lead,
    parts: body,
    body: textOf(body).slice(lead.length),
    start: token?.start ?? 0,
    end: body.at(-1)?.end ?? token?.start ?? 0,
    separator: textOf(separator).slice(body.length === 0 ? lead.length : 0),
    tail: textOf(tail),
    bodyKey: keyOf(body),
    key: keyOf([...body, ...tail]),
    isComment,
  };
}

/** `(row) =>` gets the key of `row =>`, because formatters turn one into the other. */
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
  for (let index = 0; index < parts.length;) {
    const isLoneComment = endsLine(index);
    const body = parts.slice(index, isLoneComment ? index + 1 : endOfBody(index));
    index += body.length;
    const separator = !isLoneComment && isSeparator(index) ? parts.slice(index, ++index) : [];
    const tail = endsLine(index) && !startsLine(index) ? parts.slice(index, ++index) : [];
    items.push(itemOf(isLoneComment, body, separator, tail));
  }
  return items;
}

export function codeItems({ items }: Group): Item[] {
  return items.filter((item) => !item.isComment);
}

/** The group whose brackets are the two ends of `range`. Nothing outside it is read. */
export function groupAt(source: string, range: Range | undefined): Group | undefined {
  const masked = range && ' '.repeat(range.start) + source.slice(range.start, range.end);
  return parseItems(masked ?? '')?.items[0]?.parts[0]?.group;
}

/** Equal for texts that differ only in layout, quotes, semicolons and trailing commas. */
export function codeKey(text: string, { comments }: { comments: boolean }): string {
  const tokens = tokenize(text).filter((token) => comments || isCode(token));
  const keys = parseItems(text, tokens)?.items.map((item) => item.key) ?? tokens.map(tokenKey);
  return keys.join(' , ');
}
