import { codeItems, type Group, type Item } from '../source/syntax/items.js';
import { indentLines } from '../source/syntax/style.js';
import { nameOf, type NamedItem } from './names.js';
import { pickLayout, type Row, type Side, type Versions } from './versions.js';

export interface MergedItem extends Pick<NamedItem, 'name' | 'body' | 'tail' | 'isComment'> {
  /** The side that it chiefly comes from. */
  side: Side;
  row: Row<NamedItem>;
}

export function isWrapped({ bracket, items }: Group): boolean {
  return bracket === '' || items.some(({ lead }) => lead.includes('\n'));
}

function indentOf(lead: string | undefined): string | undefined {
  return /\n([ \t]*)$/.exec(lead ?? '')?.[1];
}

function groupIndent({ bracket, items }: Group): string | undefined {
  return bracket === '' ? undefined : indentOf(items.find(({ lead }) => lead.includes('\n'))?.lead);
}

/** The side whose layout the result takes: the one that changed it, the user before us. */
function layoutSide(groups: Versions<Group>): Side {
  if (groups.yours.items.length === 0) return 'ours';
  if (groups.ours.items.length === 0) return 'yours';
  const isChanged = (side: Side): boolean => groupIndent(groups[side]) !== groupIndent(groups.base);
  return isChanged('ours') && !isChanged('yours') ? 'ours' : 'yours';
}

function isCommaList(groups: Versions<Group>): boolean {
  const { bracket } = groups.base;
  const lists = [groups.base, groups.yours, groups.ours].map(codeItems);
  const items = lists.flat();
  const hasCommas = (item: Item): boolean => item.separator.endsWith(',');
  if (bracket === '' || items.some(({ separator }) => separator.endsWith(';'))) return false;
  if (!lists.every((list) => list.slice(0, -1).every(hasCommas))) return false;
  const isMember = (item: Item): boolean => nameOf(item, bracket)?.startsWith('member') ?? false;
  return bracket !== '{' || items.some(hasCommas) || items.every(isMember);
}

/** The white space before an item that is not the first. */
function leadOf({ row, side }: MergedItem, groups: Versions<Group>, model: Group): string {
  const indent = groupIndent(model);
  const lead = pickLayout((version) => {
    const [group, item] = [groups[version], row[version]];
    const followsAnother = item && item.start !== group.items[0]?.start;
    if (!followsAnother || isWrapped(group) !== isWrapped(model)) return undefined;
    const own = groupIndent(group);
    const hasGroupIndent = own !== undefined && indentOf(item.lead) === own;
    return hasGroupIndent ? item.lead.replace(/[ \t]*$/, indent ?? '') : item.lead;
  });
  if (lead !== undefined) return lead;
  if (!isWrapped(model)) return ' ';
  // The item was first in its list, so it takes the gap that lay between the first two there.
  const gap = groups[side].items[1]?.lead.includes('\n\n') ? '\n\n' : '\n';
  return gap + (indent ?? /[ \t]*$/.exec(row[side]?.lead ?? '')?.[0]);
}

/** An item that only one side has, moved to the depth of the list that it lands in. */
function bodyAt({ body, row, side }: MergedItem, lead: string): string {
  const from = indentOf(row[side]?.lead);
  const to = indentOf(lead);
  if (row.base !== undefined || from === undefined || !to?.startsWith(from)) return body;
  return indentLines(body, to.slice(from.length));
}

/** Writes merged items with the white space and the commas that their list needs. */
export function printGroup(groups: Versions<Group>, items: readonly MergedItem[]): string {
  const model = groups[layoutSide(groups)];
  const isFile = model.bracket === '';
  const edge = (read: (group: Group) => string): string =>
    isFile ? (pickLayout((version) => read(groups[version])) ?? '') : read(model);
  if (items.length === 0) return '';

  const hasCommas = isCommaList(groups);
  const lastCode = items.findLast(({ isComment }) => !isComment);
  const separatorOf = (item: MergedItem): string => {
    if (item.isComment) return '';
    const own = pickLayout((version) => item.row[version]?.separator) ?? '';
    if (hasCommas && item === lastCode) return codeItems(model).at(-1)?.separator ?? own;
    if (hasCommas) return own || ',';
    return own || (item === lastCode || isWrapped(model) ? '' : ';');
  };

  let text = '';
  let endsInLineComment = false;
  const addSpace = (space: string): void => {
    text += endsInLineComment && !space.includes('\n') ? `\n${space}` : space;
  };
  items.forEach((item, index) => {
    const lead =
      index === 0 ? edge((group) => group.items[0]?.lead ?? '') : leadOf(item, groups, model);
    addSpace(lead);
    text += bodyAt(item, lead) + separatorOf(item) + item.tail;
    endsInLineComment = (item.isComment ? item.body : item.tail).trimStart().startsWith('//');
  });
  endsInLineComment &&= !isFile;
  addSpace(edge(({ trail }) => trail));
  return text;
}
