import { posix } from 'node:path';
import type { Sources } from '../../project/sources.js';
import type { Binding } from '../../source/syntax/imports.js';
import { linksOf, type ModuleLinks } from '../../source/syntax/module-links.js';
import { likeness, lookalikes, SOMEWHAT_ALIKE } from './likeness.js';
import type { Tracked } from './tracked.js';

/** New paths by old ones. */
export type Moves = ReadonlyMap<string, string>;

interface Search {
  sources: Sources;
  tracked: ReadonlyMap<string, Tracked>;
  found: Map<string, string>;
  /** The imports that we wrote in a file. */
  written: (file: Tracked) => ModuleLinks;
}

/** Files that start others by their path, as an import would. */
const STARTERS = ['package.json', 'vitest.config.ts', 'drizzle.config.ts'];

const stemOf = (path: string): string => posix.parse(path.replace(/\/index\.\w+$/, '')).name;

function isSameImport(written: Binding, now: Binding, others: readonly Binding[]): boolean {
  if (written.imported !== now.imported) return false;
  if (written.local === now.local) return true;
  return !/^(default|\*|)$/.test(now.imported) && !others.some(({ local }) => local === now.local);
}

/** Where the imports that we wrote for a file lead, now that the user has mended them. */
function byOurImports(file: Tracked, { sources, tracked, found, written }: Search): string[] {
  const leads = [...tracked.values()].flatMap((importer) => {
    if (!importer.text.includes(stemOf(file.path))) return [];
    const place = found.get(importer.path) ?? importer.path;
    const { imports } = written(importer);
    return imports
      .filter(({ from }) => sources.meanings(importer.path, from).includes(file.path))
      .flatMap((old) =>
        sources.links(place).imports.filter((now) => isSameImport(old, now, imports)),
      )
      .flatMap(({ from, imported }) => {
        const named = sources.resolve(place, from);
        const trail = sources.trace(named, imported);
        // A list of the user's may be a file of re-exports itself.
        return file.isWhole && imported !== '*' ? trail.slice(-1) : [named ?? [], trail].flat();
      });
  });
  const passedOn = written(file).declared.flatMap((name) =>
    sources.tree.exists(file.path) ? sources.trace(file.path, name).slice(-1) : [],
  );
  return [...new Set([...leads, ...passedOn])];
}

/** The files with our text that any import names, such as a re-export or one in the user's code. */
function byAnyImport(file: Tracked, { sources, written }: Search): string[] {
  const { declared } = written(file);
  const isStarted = (path: string): boolean =>
    STARTERS.some((starter) => sources.read(starter).includes(path));
  const suspects = sources.scripts.filter(
    (path) =>
      posix.basename(path) === posix.basename(file.path) ||
      isStarted(path) ||
      declared.some((name) => sources.read(path).includes(name)),
  );
  return lookalikes(file, suspects, sources).filter(
    (path) => isStarted(path) || sources.importing(path).length > 0,
  );
}

/** The folders that a move renames, widest first: `src` and `src/db` for `lib/db/list.ts`. */
export function renamedFolders(from: string, to: string): [string, string][] {
  const [old, now] = [from.split('/'), to.split('/')];
  const folders: [string, string][] = [];
  while (old.length > 1 && now.length > 1 && old.pop() === now.pop())
    folders.unshift([old.join('/'), now.join('/')]);
  return folders;
}

/** A file that nothing imports, such as a test, goes with the others of its folder. */
function byFolder(file: Tracked, { sources, found }: Search): string[] {
  const places = [...found]
    .flatMap(([from, to]) => renamedFolders(from, to))
    .filter(([old]) => file.path.startsWith(`${old}/`))
    .map(([old, now]) => now + file.path.slice(old.length));
  return [...new Set(places)].filter(
    (path) =>
      sources.tree.exists(path) &&
      (!file.isWhole || likeness(file, sources.read(path)) >= SOMEWHAT_ALIKE),
  );
}

/** Finds where the user has put the files that are away. `named` has those that the config names. */
export function findMoves(
  sources: Sources,
  tracked: ReadonlyMap<string, Tracked>,
  away: readonly Tracked[],
  named: Moves,
): Moves {
  const links = new Map<Tracked, ModuleLinks>();
  const written = (file: Tracked): ModuleLinks => {
    const own = links.get(file) ?? linksOf(file.text);
    links.set(file, own);
    return own;
  };
  const found = new Map(named);
  const search: Search = { sources, tracked, found, written };

  /** Gives each file its likeliest place, and each place its likeliest file. */
  const findsMore = (way: typeof byFolder): boolean => {
    const before = found.size;
    const claims = away
      .filter(({ path }) => !found.has(path))
      .flatMap((file) =>
        way(file, search).map((to) => ({ file, to, score: likeness(file, sources.read(to)) })),
      )
      .sort((a, b) => b.score - a.score);
    for (const { file, to } of claims) {
      const isTaken = tracked.has(to) || [...found.values()].includes(to);
      if (!found.has(file.path) && !isTaken) found.set(file.path, to);
    }
    return found.size > before;
  };
  // A file that is found has imports of its own, which may lead to more.
  while ([byOurImports, byFolder, byAnyImport].some(findsMore));
  return found;
}
