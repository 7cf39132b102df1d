import { posix } from 'node:path';
import { locate } from '../../core/conventions.js';
import { normalize } from '../../core/text.js';
import type { ResourceRecord } from '../../project/records.js';
import type { Sources } from '../../project/sources.js';
import { printImports } from '../../render/import-lines.js';
import { linksOf, type ModuleLinks } from '../../source/syntax/module-links.js';
import type { Project } from '../project.js';

/** A file that our records expect at a path. Few runs need its text, so it is joined on first use. */
export class Tracked {
  /** For a file of the base app, its path in the default layout. */
  logical: string | undefined;
  #text: string | undefined;
  #links: ModuleLinks | undefined;

  constructor(
    readonly path: string,
    private readonly lines: () => readonly string[],
    /** False for a file of the user's, which has only entries of ours, or nothing. */
    readonly isWhole: boolean,
    /** The resource that a whole file was generated for. */
    readonly record?: ResourceRecord,
  ) {}

  /** What we wrote there. */
  get text(): string {
    return (this.#text ??= this.lines().join('\n'));
  }

  /** The imports and exports of that text. */
  get links(): ModuleLinks {
    return (this.#links ??= linksOf(this.text));
  }
}

/** The base app's files that generators add entries to. The project's record has no text of them. */
const LISTS = [
  'src/routes.ts',
  'src/db/schema.ts',
  'src/db/factories/index.ts',
  'src/db/seeders/index.ts',
  'src/middleware/index.ts',
  'src/providers/index.ts',
  'src/admin/menu.ts',
];

/** The user's own files that generated code imports. */
function ownFilesOf({ resource }: ResourceRecord): string[] {
  const paths = [resource.existing?.source?.file, ...resource.fields.map((f) => f.enum?.path)];
  return paths.filter((path) => path !== undefined);
}

/** The paths that the imports of the file at `path` may mean. */
const importedBy = (sources: Sources, path: string, { imports }: ModuleLinks): string[] =>
  imports.flatMap(({ from }) => sources.meanings(path, from));

export function trackedFiles(project: Project): Map<string, Tracked> {
  const { base, conventions, records, sources, tree } = project;
  const tracked = new Map<string, Tracked>();
  const add = (file: Tracked): Tracked => {
    tracked.set(file.path, file);
    return file;
  };
  const outputs = [...records.values()].flatMap((record) =>
    Object.values(record.outputs).map((output) => ({ record, ...output })),
  );
  const entries = outputs.flatMap((output) => output.entries);
  const entryLines = (path: string): string[] =>
    entries
      .filter((entry) => entry.path === path)
      .flatMap(({ imports, text }) => [...printImports(imports), text]);
  const addPart = (path: string): Tracked =>
    tracked.get(path) ?? add(new Tracked(path, () => entryLines(path), false));

  for (const [logical, { lines }] of Object.entries(base?.files ?? {}))
    add(new Tracked(locate(logical, conventions), () => lines, true)).logical = logical;
  const baseFiles = [...tracked.values()];
  for (const { record, files } of outputs)
    for (const [path, { lines }] of Object.entries(files))
      add(new Tracked(path, () => lines, true, record));
  for (const { path } of entries) addPart(path);
  for (const path of [...records.values()].flatMap(ownFilesOf)) addPart(path);
  if (base && conventions.client) addPart(conventions.client.file);

  const isImported = (path: string): boolean =>
    baseFiles.some(
      (file) =>
        file.text.includes(`/${posix.basename(path.replace(/(\/index)?\.ts$/, ''))}`) &&
        importedBy(sources, file.path, file.links).includes(path),
    );
  for (const logical of base ? LISTS : []) {
    const path = locate(logical, conventions);
    if (tracked.has(path) || tree.exists(path) || isImported(path)) addPart(path).logical = logical;
  }
  return tracked;
}

/** Whether a file has left nothing but a re-export in its place. */
function isForwarded(file: Tracked, sources: Sources): boolean {
  const { path, isWhole } = file;
  if (!isWhole || !/^export .*from\b|^export (type )?\{/m.test(sources.read(path))) return false;
  return sources.links(path).isBarrel && file.links.declared.length > 0;
}

/** The files that our text imported and that nothing imports now: the user may be using a copy. */
function abandonedBy(importers: readonly Tracked[], sources: Sources): string[] {
  const dropped = importers.flatMap((file) => {
    const { path, isWhole } = file;
    if (!isWhole || [file.text, ''].includes(normalize(sources.read(path)))) return [];
    const now = importedBy(sources, path, sources.links(path));
    return importedBy(sources, path, file.links).filter((meaning) => !now.includes(meaning));
  });
  return [...new Set(dropped)].filter(
    (path) => sources.tree.exists(path) && sources.importing(path).length === 0,
  );
}

/**
 * The files that are gone from their place, or have left a re-export or an unused copy there. The
 * last two need the file to be read, which is slow, so only the base app and `resources` are read.
 */
export function awayFiles(files: Tracked[], sources: Sources, resources: Set<string>): Tracked[] {
  const isRead = ({ record }: Tracked): boolean => !record || resources.has(record.resource.name);
  const abandoned = abandonedBy(files.filter(isRead), sources);
  const isLeftOver = (file: Tracked): boolean =>
    abandoned.includes(file.path) || (isRead(file) && isForwarded(file, sources));
  return files.filter((file) => !sources.tree.exists(file.path) || isLeftOver(file));
}
