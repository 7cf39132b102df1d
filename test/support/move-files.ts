import { posix } from 'node:path';

/**
 * A project's files after moving some of them, or whole folders, with the relative imports mended
 * as an editor would.
 */
export function moveFiles(files: Record<string, string>, moves: Record<string, string>) {
  const placeOf = (path: string) => {
    const from = Object.keys(moves).find((key) => path === key || path.startsWith(`${key}/`));
    return from === undefined ? path : moves[from] + path.slice(from.length);
  };
  const mend = (path: string, text: string) =>
    text.replace(/(?<=(?:from |import\(?)')\.[^']*\.js(?=')/g, (specifier) => {
      const target = posix.join(posix.dirname(path), specifier).replace(/js$/, 'ts');
      const relative = posix.relative(posix.dirname(placeOf(path)), placeOf(target));
      return relative.replace(/^(?!\.\.\/)/, './').replace(/ts$/, 'js');
    });
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      placeOf(path),
      path.endsWith('.ts') ? mend(path, text) : text,
    ]),
  );
}
