import { readImports } from '../../source/syntax/imports.js';
import { codeKey } from '../../source/syntax/items.js';
import { splice } from '../../source/syntax/splice.js';
import { tokenize } from '../../source/syntax/tokens.js';

export function withoutImports(text: string): string {
  return readImports(tokenize(text)).reduceRight(
    (rest, { start, end }) => splice(rest, start, end),
    text,
  );
}

/**
 * Whether two texts differ only in their layout and the order of their imports. With `anyModule`,
 * a name may also come from another module, as it does once the user has moved its file.
 */
export function isSameCode(a: string, b: string, { anyModule = false } = {}): boolean {
  const keyOf = (text: string): string => {
    const names = readImports(tokenize(text))
      .flatMap(({ bindings }) => bindings)
      .map(({ from, imported, local, isType }) =>
        [imported, local, isType, anyModule && local !== '' ? '' : from].join(' '),
      );
    return [...names.sort(), codeKey(withoutImports(text), { comments: true })].join('\n');
  };
  return keyOf(a) === keyOf(b);
}
