import type { Item } from '../syntax/items.js';
import { isCode, referencedNames, tokenize, tokenKey } from '../syntax/tokens.js';
import type { Versions } from './sides.js';

const keysOf = (text: string): string =>
  ` ${tokenize(text).filter(isCode).map(tokenKey).join(' ')} `.replace(/ [,;]/g, '');

/**
 * A test of whether a block that is gone from its place lives on: deeper in the user's file, or,
 * if it declares a name, in another file. Our change to such a block must not be dropped.
 */
export function movedBlocks(
  { base, yours }: Versions<string>,
  isDeclaredElsewhere?: (name: string) => boolean,
): (block: Item, declares: string | undefined) => boolean {
  return ({ body }, declares) => {
    if (declares !== undefined) {
      const isNamed = referencedNames(tokenize(yours)).has(declares);
      return isNamed || (body.startsWith('export') && isDeclaredElsewhere?.(declares) === true);
    }
    const opening = keysOf(body.split(/(?<=\{)\n/)[0] ?? body);
    const count = (text: string): number => keysOf(text).split(opening).length;
    return count(yours) >= count(base);
  };
}
