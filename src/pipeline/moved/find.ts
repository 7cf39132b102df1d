import { posix } from 'node:path';
import { locate } from '../../core/conventions.js';
import type { Sources } from '../../project/sources.js';
import type { Binding } from '../../source/syntax/imports.js';
import { plannedDestination } from '../destinations.js';
import type { Project } from '../project.js';
import { likeness, lookalikes, SOMEWHAT_ALIKE } from './likeness.js';
import { awayFiles, trackedFiles, type Tracked } from './tracked.js';

/** New paths by old ones. */
export type Moves = ReadonlyMap<string, string>;

interface Search {
  sources: Sources;
  /** Files such as package.json that name a script by its path, which counts as importing it. */
  starters: string[];
  tracked: ReadonlyMap<string, Tracked>;
  /** The moves that are known so far. */
  found: Moves;
}

const stemOf = (path: string): string => posix.parse(path.replace(/\/index\.\w+$/, '')).name;

function isSameImport(written: Binding, now: Binding, others: readonly Binding[]): boolean {
  if (written.imported !== now.imported) return false;
  if (written.local === now.local) return true;
  return !/^(default|\*|)$/.test(now.imported) && !others.some(({ local }) => local === now.local);
}

/** Where the imports that we wrote for a file lead, now that the user has mended them. */
function byOurImports(file: Tracked, { sources, tracked, found }: Search): string[] {
  const leads = [...tracked.values()].flatMap((importer) => {
    if (!importer.text.includes(stemOf(file.path))) return [];
    const place = found.get(importer.path) ?? importer.path;
    const { imports } = importer.links;
    return imports
      .filter(({ from }) => sources.meanings(importer.path, from).includes(file.path))
      .flatMap((old) =>
        sources.links(place).imports.filter((now) => isSameImport(old, now, imports)),
      )
      .flatMap(({ from, imported }) => {
        const named = sources.resolve(place, from);
        const trail = sources.trace(named, imported);
        // A shared file may be made of re-exports itself, so any file on the trail may be the one.
        return file.isWhole && imported !== '*' ? trail.slice(-1) : [named ?? [], trail].flat();
      });
  });
  const passedOn = file.links.declared.flatMap((name) =>
    sources.tree.exists(file.path) ? sources.trace(file.path, name).slice(-1) : [],
  );
  return [...new Set([...leads, ...passedOn])];
}

/** The files with our text that any import names, such as a re-export or one in the user's code. */
function byAnyImport(file: Tracked, { sources, starters }: Search): string[] {
  const isStarted = (path: string): boolean =>
    starters.some((starter) => sources.read(starter).includes(path));
  const suspects = sources.scripts.filter(
    (path) =>
      posix.basename(path) === posix.basename(file.path) ||
      isStarted(path) ||
      file.links.declared.some((name) => sources.read(path).includes(name)),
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

/** Where the config says that a file is: under `project.paths`, or by its generator's destination. */
function namedPlace(project: Project, { path, record }: Tracked): string | undefined {
  const { config, registry } = project;
  const destinations = Object.entries(record?.resource.generators ?? {}).flatMap(([name, use]) => {
    const generator = registry.generators.get(name)?.value;
    if (!record || !generator || use.file !== path) return [];
    return plannedDestination(project, generator, record.resource, use.inputs) ?? [];
  });
  return [locate(path, { paths: config.project?.paths ?? {} }), ...destinations].find(
    (place) => place !== path && project.tree.exists(place),
  );
}

/** Finds where the user has put the files that are away. `resources` is as for `awayFiles`. */
export function findMoves(project: Project, resources: Iterable<string>): Moves {
  const { sources } = project;
  const tracked = trackedFiles(project);
  const away = awayFiles([...tracked.values()], sources, new Set(resources));
  const found = new Map<string, string>();
  for (const file of away) {
    const place = namedPlace(project, file);
    if (place !== undefined && !tracked.has(place)) found.set(file.path, place);
  }
  const starters = ['package.json', 'vitest.config.ts', project.data.configFile];
  const search: Search = { sources, starters, tracked, found };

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
