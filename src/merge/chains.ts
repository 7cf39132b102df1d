import type { Item, Part } from '../source/syntax/items.js';
import { align } from './align.js';

// A chain is an item such as `title: z.string().max(80)`: a head, and links that start with a dot.

/** The head of a chain, one of its calls or properties, or a comment between two of them. */
export interface Link extends Item {
  name: string;
}

const isDot = (part: Part | undefined): boolean => part?.text === '.' || part?.text === '?.';
const isComment = (part: Part | undefined): boolean => part?.token.kind === 'comment';
export const isCall = ({ parts }: Link): boolean => parts.at(-1)?.group?.bracket === '(';

function linkOf(parts: Part[], name: string): Link {
  const [first] = parts;
  const key = parts.map((part) => part.key).join(' ');
  return {
    name,
    parts,
    lead: first?.space ?? '',
    body: parts.map(({ space, text }, index) => (index === 0 ? text : space + text)).join(''),
    start: first?.token.start ?? 0,
    end: parts.at(-1)?.end ?? 0,
    separator: '',
    tail: '',
    bodyKey: key,
    key,
    isComment: isComment(first),
  };
}

/** The name of `.max(80)`, `.$type<Id>()` or `.get('/:id', …)`. Undefined for anything but a link. */
function nameOfLink([first, word, ...rest]: Part[]): string | undefined {
  if (isComment(first)) return word === undefined ? first?.key : undefined;
  const shape = rest.map(({ group, text }) => group?.bracket ?? text).join('');
  if (!isDot(first) || word?.token.kind !== 'word' || !/^((<.*>)?\()?$/.test(shape))
    return undefined;
  const path = rest.at(-1)?.group?.items[0]?.key ?? '';
  return path.startsWith('"/') ? `${word.text} ${path}` : word.text;
}

/** The head, and then the links. An item that is no chain is a head alone. */
export function linksOf({ parts }: Item): Link[] {
  const links: Link[] = [];
  let end = parts.length;
  for (let start = end - 1; start > 0; start--) {
    if (!isDot(parts[start]) && !isComment(parts[start])) continue;
    const name = nameOfLink(parts.slice(start, end));
    if (name === undefined) break;
    links.unshift(linkOf(parts.slice(start, end), name));
    end = start;
  }
  return [linkOf(parts.slice(0, end), ''), ...links];
}

/** For each link of `base`, what it has become in `side`. Undefined if they have changed order. */
export function followLinks(base: Link[], side: Link[]): Map<Link, Link> | undefined {
  const pairs = [...align(base, side, true)]
    .filter(([link, origin]) => link.name === origin.name)
    .sort(([a], [b]) => a.start - b.start);
  const isInOrder = pairs.every(([, { start }], at) => start >= (pairs[at - 1]?.[1].start ?? 0));
  return isInOrder ? new Map(pairs.map(([link, origin]) => [origin, link])) : undefined;
}
