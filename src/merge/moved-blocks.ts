import { parseItems, type Item } from '../source/syntax/items.js';
import { isCode, referencedNames, tokenize, tokenKey } from '../source/syntax/tokens.js';
import { isTest } from './deletions.js';
import { namedItems } from './names.js';
import type { Versions } from './sides.js';

/** How the merge learns about the rest of the project, and tells what it left out. */
export interface Surroundings {
  /** Whether another file declares a name, so that its absence from this one is a move. */
  isDeclaredElsewhere?: (name: string) => boolean;
  /** Told the first line of each deleted block, other than a test, that we have a change for. */
  onDeletedBlock?: (opening: string) => void;
}

const keysOf = (text: string): string =>
  ` ${tokenize(text).filter(isCode).map(tokenKey).join(' ')} `.replace(/ [,;]/g, '');

/** Whether a statement that used a constant is still there, so that something has taken its job. */
function wasReplaced({ base, yours }: Versions<string>, constant: string): boolean {
  const [before = [], after = []] = [base, yours].map((text) => {
    const group = parseItems(text);
    return group && namedItems(group);
  });
  return before.some(
    ({ name, body }) =>
      name !== undefined &&
      referencedNames(tokenize(body)).has(constant) &&
      after.some((statement) => statement.name === name),
  );
}

/**
 * A test of whether a block that is gone from its place lives on: elsewhere in the user's file, or,
 * if it declares a name, in another file. Our change to such a block must not be dropped.
 */
export function movedBlocks(
  texts: Versions<string>,
  { isDeclaredElsewhere }: Surroundings,
): (block: Item, declares: string | undefined) => boolean {
  return (block, declares) => {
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
  };
}
