import { itemOf, type Item, type Part } from '../source/syntax/items.js';
import { align } from './align.js';
import { namedItems } from './names.js';
import type { Versions } from './versions.js';

// A chain is an item such as `title: z.string().max(80)`: a head, and links that start with a dot.

/** The head of a chain, one of its calls or properties, or a comment between two of them. */
export interface Link extends Item {
  name: string;
}

const isDot = (part: Part | undefined): boolean => part?.text === '.' || part?.text === '?.';
const isComment = (part: Part | undefined): boolean => part?.token.kind === 'comment';
export const isCall = ({ parts }: Link): boolean => parts.at(-1)?.group?.bracket === '(';

function linkOf(parts: Part[], name: string): Link {
  return { ...itemOf(isComment(parts[0]), parts, [], []), name };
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

/** Whether two items differ only inside their brackets. */
export function hasSameShape(a: Item, b: Item): boolean {
  const shape = ({ key, group }: Part): string => group?.bracket ?? key;
  return a.parts.map(shape).join(' ') === b.parts.map(shape).join(' ');
}

type EditTest = (base: Item, edited: Item) => boolean;

/** Whether `test` holds for each argument, and for each list member that both versions have. */
function passesInside(base: Item, edited: Item, test: EditTest): boolean {
  if (!hasSameShape(base, edited)) return false;
  return base.parts.every(({ group }, index) => {
    const other = edited.parts[index]?.group;
    if (group === undefined || other === undefined) return true;
    const [before, after] = [namedItems(group), namedItems(other)];
    const isList = group.bracket !== '(';
    if (!isList && before.length !== after.length) return false;
    return [...align(before, after, isList)].every(
      ([item, origin]) => test(origin, item) || (isList && item.name !== origin.name),
    );
  });
}

/** Whether `edited` only adds to, or removes from, the lists and objects inside `base`. */
function changesOnlyLists(base: Item, edited: Item): boolean {
  if (base.key === edited.key) return true;
  return base.tail.trim() === edited.tail.trim() && passesInside(base, edited, changesOnlyLists);
}

/** Whether `edited` only changes lists, or adds a comment or calls to a chain, at any depth. */
export function onlyAdds(base: Item, edited: Item): boolean {
  if (base.bodyKey === edited.bodyKey) return true;
  const links = linksOf(base);
  const kept = followLinks(links, linksOf(edited));
  return links.every((link) => {
    const own = kept?.get(link);
    return own !== undefined && passesInside(link, own, onlyAdds);
  });
}

/** Two edits of one line are a conflict, unless one is of a kind that leaves room for the other. */
export function leavesRoom({ base, yours, ours }: Versions<Item>): boolean {
  if (changesOnlyLists(base, yours) || changesOnlyLists(base, ours)) return true;
  // What the user added to one field must not pass to another that takes its place.
  const isSame = base.parts[0]?.key === ours.parts[0]?.key;
  return isSame && hasSameShape(base, yours) && onlyAdds(base, yours);
}
