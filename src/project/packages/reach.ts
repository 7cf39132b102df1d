import { stringContent } from '../../source/syntax/tokens.js';
import type { Sources } from '../sources.js';

/** A file, and those that its specifiers lead to in any number of steps. */
function reached(
  sources: Sources,
  start: string,
  specifiersOf: (path: string) => string[],
): Set<string> {
  const found = new Set([start]);
  for (const path of found) {
    for (const specifier of specifiersOf(path)) {
      const next = sources.meanings(path, specifier).find((one) => sources.read(one) !== '');
      if (next !== undefined) found.add(next);
    }
  }
  return found;
}

/** The file itself, and the files whose names it passes on with `export *`. */
export function passedOnBy(sources: Sources, file: string): Set<string> {
  return reached(sources, file, (path) =>
    sources.links(path).passed.flatMap(({ from, local }) => (local === '*' ? from : [])),
  );
}

/** The file itself, and the project's files that importing it loads. */
export function loadedBy(sources: Sources, file: string): Set<string> {
  return reached(sources, file, (path) => sources.links(path).specifiers.map(stringContent));
}
