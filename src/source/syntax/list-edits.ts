import { lineEnding } from '../../core/text.js';
import { codeItems, type Group, type Item } from './items.js';
import { indentAt, lineStart, removeLines, splice } from './splice.js';
import { indentLines } from './style.js';

function hasOwnLines(group: Group, item: Item): boolean {
  const after = group.items[group.items.indexOf(item) + 1]?.lead ?? group.trail;
  return item.lead.includes('\n') && after.includes('\n');
}

export interface NewItem {
  text: string;
  /** Its place among the items that aren't comments. The default is last. */
  index?: number;
  /** One level of indentation. */
  indent: string;
  /** How the first item of an empty list is laid out: on its own line, and with a comma. */
  wrap?: boolean;
  trailingComma?: boolean;
}

/** Adds an item to a comma-separated list, laid out like its neighbours. */
export function insertItem(source: string, group: Group, item: NewItem): string {
  const items = codeItems(group);
  const previous = items[(item.index ?? items.length) - 1];
  const neighbour = previous ?? items[0];
  if (neighbour === undefined) return insertFirstItem(source, group, item);

  const eol = lineEnding(source);
  const indent = indentAt(source, neighbour.start);
  const text = indentLines(item.text, indent).replaceAll('\n', eol);
  if (previous === undefined) {
    const gap = neighbour.lead.includes('\n') ? eol + indent : ' ';
    return splice(source, neighbour.start, neighbour.start, `${text},${gap}`);
  }
  if (!hasOwnLines(group, previous)) return splice(source, previous.end, previous.end, `, ${text}`);

  const hasComma = previous.separator !== '';
  const end = previous.end + previous.separator.length + previous.tail.length;
  const added = splice(source, end, end, eol + indent + text + (hasComma ? ',' : ''));
  return hasComma ? added : splice(added, previous.end, previous.end, ',');
}

function insertFirstItem(source: string, group: Group, item: NewItem): string {
  const eol = lineEnding(source);
  const outer = indentAt(source, group.start);
  const inner = outer + item.indent;
  const comma = (item.trailingComma ?? true) ? ',' : '';
  const line = inner + indentLines(item.text, inner).replaceAll('\n', eol) + comma + eol;

  if (group.trail.includes('\n')) {
    const closingLine = lineStart(source, group.end);
    return splice(source, closingLine, closingLine, line);
  }
  const end = group.end - group.trail.length;
  if (item.wrap || item.text.includes('\n'))
    return splice(source, end, group.end, eol + line + outer);
  return splice(source, end, group.end, group.bracket === '{' ? ` ${item.text} ` : item.text);
}

/** The reverse of `insertItem`. Comments stay. */
export function removeItem(source: string, group: Group, item: Item): string {
  if (group.items.length === 1 && item.tail === '') return splice(source, group.start, group.end);

  const position = group.items.indexOf(item);
  const previous = group.items.slice(0, position).findLast(({ isComment }) => !isComment);
  const end = item.end + item.separator.length;
  const isAfterItem = previous === group.items[position - 1] && previous?.tail === '';
  if (isAfterItem && !hasOwnLines(group, item)) return splice(source, previous.end, item.end);

  const rest = removeLines(source, item.start, end);
  if (previous === undefined || item.separator !== '') return rest;
  return splice(rest, previous.end, previous.end + previous.separator.length);
}

/** Whether `a` may stand before `b`. */
export type Order = (a: string, b: string) => boolean;

export const ALPHABETICAL: Order[] = [
  (a, b) => a.toLowerCase() <= b.toLowerCase(),
  (a, b) => a <= b,
  (a, b) => a.localeCompare(b, 'en') <= 0,
];

/** Where `name` belongs among `names`: in order if they are sorted, else last. */
export function sortedIndex(names: readonly string[], name: string, orders = ALPHABETICAL): number {
  const inOrder = orders.find((isBefore) =>
    names.every((next, index) => index === 0 || isBefore(names[index - 1] ?? '', next)),
  );
  const index = inOrder ? names.findIndex((other) => !inOrder(other, name)) : -1;
  return index === -1 ? names.length : index;
}
