import type { Item, Part } from '../source/syntax/items.js';
import { isCode, referencedNames, tokenize, tokenKey } from '../source/syntax/tokens.js';
import { areAlike } from './align.js';
import type { MergedItem } from './layout.js';
import { declaredName, statementsOf, type NamedItem } from './names.js';
import type { Referee, Row, Versions } from './versions.js';

// What the user deleted as a whole stays deleted, whatever we change inside it.

const isTest = ({ parts: [first, second] }: Item): boolean =>
  /^(describe|it|test)$/.test(first?.text ?? '') && /^[(.]/.test(second?.text ?? '');

function holdsBlock({ group, text }: Part): boolean {
  if (group === undefined) return false;
  return group.bracket === '{' ? text.includes('\n') : group.items.some(isBlock);
}

/** A test, or anything with braces around lines of its own: a function, a route, a long object. */
export function isBlock(item: Item): boolean {
  return isTest(item) || item.parts.some(holdsBlock);
}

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
  return !!base && !!yours && isTest(base) && base.name !== yours.name && !areAlike(base, yours);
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
  rows: Row<NamedItem>[],
  merged: MergedItem[],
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
    return base && used.has(name) && !usedByUser.has(name) && !referee.wasMoved?.(base, name);
  });
}

/** How the merge learns about the rest of the project, and tells what it left out. */
export interface Surroundings {
  /** Whether another file declares a name, so that its absence from this one is a move. */
  isDeclaredElsewhere?: (name: string) => boolean;
  /** Called with the first line of each deleted block, tests aside, that we have a change for. */
  onDeletedBlock?: (opening: string) => void;
}

const keysOf = (text: string): string =>
  ` ${tokenize(text).filter(isCode).map(tokenKey).join(' ')} `.replace(/ [,;]/g, '');

/** Whether the user kept a statement that used a deleted constant, and so has replaced it. */
function wasReplaced({ base, yours }: Versions<string>, constant: string): boolean {
  const remaining = new Set(statementsOf(yours).map(({ name }) => name));
  return statementsOf(base).some(
    (item) => item.name !== undefined && remaining.has(item.name) && namesIn([item]).has(constant),
  );
}

/**
 * Whether a block that is gone from its place lives on: elsewhere in the user's file, or, if it
 * declares a name, in another file. Our change to such a block must not be dropped.
 */
export function wasMoved(
  block: Item,
  declares: string | undefined,
  texts: Versions<string>,
  { isDeclaredElsewhere }: Surroundings,
): boolean {
  const [base, yours] = [keysOf(texts.base), keysOf(texts.yours)];
  const isStillThere = (line: string): boolean =>
    yours.split(keysOf(line)).length >= base.split(keysOf(line)).length;
  const [opening = '', inside = ''] = block.body.split(/(?<=\{)\n([^]*)/);
  const lines = isTest(block) ? [] : inside.split('\n').filter((line) => /\w/.test(line));
  if (lines.filter(isStillThere).length * 2 > lines.length) return true;
  if (declares === undefined) return isStillThere(opening);

  if (referencedNames(tokenize(texts.yours)).has(declares)) return true;
  if (opening.startsWith('const') && wasReplaced(texts, declares)) return true;
  return opening.startsWith('export') && isDeclaredElsewhere?.(declares) === true;
}
