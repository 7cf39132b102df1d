import { inputError } from '../errors.js';

const CLOSING: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** A word without its capitals and word breaks: `utc_datetime` and `utcDateTime` are one. */
export const spelling = (word: string): string => word.toLowerCase().replace(/[_-]/g, '');

/** The user's text as a message quotes it. */
export function excerpt(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 60)}…` : line}"`;
}

/** The position of the quote that closes the one at `start`. */
function closingQuote(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += 1) {
    if (text[at] === '\\') at += 1;
    else if (text[at] === text[start]) return at;
  }
  const hint = 'Inside quotes, write a quote as \\" and a backslash as \\\\.';
  throw inputError(`A quote is not closed in ${excerpt(text)}.`, hint);
}

/** Splits at the separators that stand outside brackets and quotes. */
export function splitOutside(text: string, separators: string): string[] {
  const parts: string[] = [];
  const expected: string[] = [];
  let start = 0;
  // Only a quote at the start of a value opens a string, so `default(it's)` needs no escape.
  let atValueStart = true;
  for (let at = 0; at < text.length; at += 1) {
    const char = text.charAt(at);
    const closing = CLOSING[char];
    if (atValueStart && (char === '"' || char === "'")) at = closingQuote(text, at);
    else if (closing) expected.push(closing);
    else if (')]}'.includes(char) && expected.pop() !== char) {
      const hint = 'Put text with brackets in quotes.';
      throw inputError(`${excerpt(text)} has a stray "${char}".`, hint);
    } else if (expected.length === 0 && separators.includes(char)) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
    if (!/\s/.test(char)) atValueStart = '([{,:'.includes(char);
  }
  if (expected.length === 0) return [...parts, text.slice(start)];
  throw inputError(`A "${expected.at(-1)}" is missing in ${excerpt(text)}.`, 'Close the bracket.');
}

/** The same parts, trimmed and without the empty ones. */
export const itemsOf = (text: string, separators: string): string[] =>
  splitOutside(text, separators).flatMap((item) => item.trim() || []);

export function unquote(raw: string): { text: string; quoted: boolean } {
  const text = raw.trim();
  const quoted = /^["']/.test(text) && closingQuote(text, 0) === text.length - 1;
  return { text: quoted ? text.slice(1, -1).replace(/\\(["'\\])/g, '$1') : text, quoted };
}

export interface Call {
  word: string;
  /** The text between the brackets, if there are any. */
  inside?: string;
  args?: string[];
}

/** Reads `word` or `word(a, "b")`. */
export function readCall(raw: string): Call {
  const text = raw.trim();
  const open = text.indexOf('(');
  if (open === -1) return { word: text };
  if (!text.endsWith(')')) {
    const hint = 'Put a colon before each modifier, and a comma between fields.';
    throw inputError(`There is text after the bracket in ${excerpt(text)}.`, hint);
  }
  const inside = text.slice(open + 1, -1);
  const args = itemsOf(inside, ',').map((arg) => unquote(arg).text);
  return { word: text.slice(0, open).trim(), inside, args };
}
