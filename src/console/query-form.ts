import { inputError } from '../core/errors.js';

export type Entry = [key: string, value: unknown];

/**
 * Reads `force,scope:user` into entries. A value may hold commas, as `fields:title,body:text` does:
 * after a key that `takesCommas`, only a key that `isKey` accepts starts a new entry.
 */
export function readPairs(
  text: string,
  { isKey, takesCommas }: Record<'isKey' | 'takesCommas', (key: string) => boolean>,
): Entry[] {
  const entries: [string, string | true][] = [];
  for (const piece of text.split(',').filter(Boolean)) {
    const [key = '', ...rest] = piece.split(':');
    const last = entries.at(-1);
    if (last && last[1] !== true && takesCommas(last[0]) && !isKey(key.trim())) {
      last[1] += `,${piece}`;
    } else {
      entries.push([key.trim(), rest.length === 0 ? true : rest.join(':')]);
    }
  }
  return entries;
}

export function decodeSegments(path: string): string[] {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    throw inputError('The URL has a broken % escape.');
  }
}
