import type { Item, Part } from '../source/syntax/items.js';
import { referencedNames, tokenize } from '../source/syntax/tokens.js';
import { areAlike } from './align.js';
import type { NamedItem } from './names.js';
import type { Row } from './rows.js';
import type { Referee } from './sides.js';

// What the user deleted as a whole stays deleted, whatever we change inside it.

export const isTest = ({ parts: [first, second] }: Item): boolean =>
  /^(describe|it|test)$/.test(first?.text ?? '') && /^[(.]/.test(second?.text ?? '');

function holdsBlock({ group, text }: Part): boolean {
  if (group === undefined) return false;
  return group.bracket === '{' ? text.includes('\n') : group.items.some(isBlock);
}

/** A test, or anything with braces around lines of its own: a function, a route, a long object. */
export function isBlock(item: Item): boolean {
  return isTest(item) || item.parts.some(holdsBlock);
}

export const declaredName = (item: NamedItem | undefined): string | undefined =>
  /^(?:value|type) (.+)/.exec(item?.name ?? '')?.[1];

const namesIn = (items: readonly { body: string }[]): Set<string> =>
  referencedNames(tokenize(items.map(({ body }) => body).join('\n')));

/** Whether the user deleted this block, and didn't move it, and we changed no more than its inside. */
function isDeleted({ base, yours, ours }: Row<NamedItem>, referee: Referee): boolean {
  if (!base || !ours || yours || base.key === ours.key || !isBlock(base)) return false;
  const isSame = isTest(base) || base.name === undefined ? areAlike(base, ours) : false;
  const hasSameName = base.name !== undefined && base.name === ours.name;
  return (isSame || hasSameName) && !referee.wasMoved?.(base, declaredName(base));
}

/** Whether the user wrote another test where ours was, which lines up as if it were an edit. */
function isReplaced({ base, yours }: Row<NamedItem>): boolean {
  return (
    base !== undefined &&
    yours !== undefined &&
    isTest(base) &&
    base.name !== yours.name &&
    !areAlike(base, yours)
  );
}

/** Takes our changes out of the rows of the blocks that the user deleted. */
export function withoutDeletedBlocks(rows: Row<NamedItem>[], referee: Referee): Row<NamedItem>[] {
  return rows.map((row) => {
    const isGone = isDeleted(isReplaced(row) ? { ...row, yours: undefined } : row, referee);
    if (!isGone || !row.base) return row;
    if (!isTest(row.base)) referee.onDeleted?.(row.base);
    return { ...row, ours: row.base };
  });
}

/** The declarations that the user deleted when nothing used them, and that our new code uses. */
export function neededAgain(
  rows: readonly Row<NamedItem>[],
  merged: readonly { body: string; name: string | undefined }[],
  referee: Referee,
): Row<NamedItem>[] {
  const deleted = rows.filter(
    ({ base, yours, ours }) =>
      base && !yours && declaredName(ours) && !merged.some(({ name }) => name === ours?.name),
  );
  if (deleted.length === 0) return [];
  const [used, usedByUser] = [namesIn(merged), namesIn(rows.flatMap(({ yours }) => yours ?? []))];
  return deleted.filter(({ base, ours }) => {
    const name = declaredName(ours) ?? '';
    return (
      ours && used.has(name) && !usedByUser.has(name) && !referee.wasMoved?.(base ?? ours, name)
    );
  });
}
