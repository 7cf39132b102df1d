import type { Item, Part } from '../source/syntax/items.js';
import { align } from './align.js';
import { followLinks, linksOf } from './chains.js';
import { namedItems } from './names.js';

// Two edits of one line are a conflict, unless one of them is of a kind that leaves room for the other.

export function hasSameShape(a: Item, b: Item): boolean {
  const shape = ({ key, group }: Part): string => group?.bracket ?? key;
  return a.parts.map(shape).join(' ') === b.parts.map(shape).join(' ');
}

type EditTest = (base: Item, edited: Item) => boolean;

/** Whether each argument passes the test, and so does each member of a list that is not new. */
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
export function changesOnlyLists(base: Item, edited: Item): boolean {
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
