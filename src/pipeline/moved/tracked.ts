import { posix } from 'node:path';
import { locate } from '../../core/conventions.js';
import { normalize } from '../../core/text.js';
import type { GeneratedFile, ResourceRecord } from '../../project/records.js';
import type { Sources } from '../../project/sources.js';
import { printImports } from '../../render/import-lines.js';
import { linksOf, type ModuleLinks } from '../../source/syntax/module-links.js';
import type { Project } from '../project.js';

/** A file that our records expect at a path. */
export interface Tracked {
  path: string;
  /** What we wrote there: all of it, or our entries in a file of the user's. */
  text: string;
  isWhole: boolean;
  /** The resource that a whole file was generated for. */
  record?: ResourceRecord;
  /** For a file of the base app, its path in the default layout. */
  logical?: string;
}

/** The lists of the base app, which others add to. The project's record has no text of them. */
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

/** Every run looks for every file, and few need a text, so that is put together on first use. */
function trackedFile(facts: Omit<Tracked, 'text'>, lines: () => readonly string[]): Tracked {
  let text: string | undefined;
  return {
    ...facts,
    get text() {
      return (text ??= lines().join('\n'));
    },
  };
}

export function trackedFiles(
  { base, conventions, records, tree }: Project,
  sources: Sources,
): Map<string, Tracked> {
  const tracked = new Map<string, Tracked>();
  const addWhole = (facts: Omit<Tracked, 'text' | 'isWhole'>, { lines }: GeneratedFile): void =>
    void tracked.set(
      facts.path,
      trackedFile({ ...facts, isWhole: true }, () => lines),
    );
  const outputs = [...records.values()].flatMap((record) =>
    Object.values(record.outputs).map((output) => ({ record, ...output })),
  );
  const entries = outputs.flatMap((output) => output.entries);
  const addPart = (path: string): Tracked => {
    const lines = (): string[] =>
      entries
        .filter((entry) => entry.path === path)
        .flatMap(({ imports, text }) => [...printImports(imports), text]);
    const file = tracked.get(path) ?? trackedFile({ path, isWhole: false }, lines);
    tracked.set(path, file);
    return file;
  };

  for (const [logical, file] of Object.entries(base?.files ?? {}))
    addWhole({ path: locate(logical, conventions), logical }, file);
  const baseFiles = [...tracked.values()];
  for (const { record, files } of outputs)
    for (const [path, file] of Object.entries(files)) addWhole({ path, record }, file);
  for (const { path } of entries) addPart(path);
  for (const path of [...records.values()].flatMap(ownFilesOf)) addPart(path);
  if (base && conventions.client) addPart(conventions.client.file);

  const isImported = (path: string): boolean =>
    baseFiles.some(
      (file) =>
        file.text.includes(`/${posix.basename(path.replace(/(\/index)?\.ts$/, ''))}`) &&
        linksOf(file.text).imports.some(({ from }) =>
          sources.meanings(file.path, from).includes(path),
        ),
    );
  for (const logical of base ? LISTS : []) {
    const path = locate(logical, conventions);
    if (tracked.has(path) || tree.exists(path) || isImported(path)) addPart(path).logical = logical;
  }
  return tracked;
}

/** Whether a file has left nothing but a re-export in its place. */
export function isForwarded({ path, text, isWhole }: Tracked, sources: Sources): boolean {
  if (!isWhole || !/^export .*from\b|^export (type )?\{/m.test(sources.read(path))) return false;
  return sources.links(path).isBarrel && linksOf(text).declared.length > 0;
}

/** The files that these once imported, and that nothing imports now. A copy may have their job. */
export function abandonedBy(importers: readonly Tracked[], sources: Sources): string[] {
  const importedIn = (path: string, { imports }: ModuleLinks): string[] =>
    imports.flatMap(({ from }) => sources.meanings(path, from));
  const dropped = importers
    .filter(
      ({ path, text, isWhole }) => isWhole && ![text, ''].includes(normalize(sources.read(path))),
    )
    .flatMap(({ path, text }) => {
      const now = importedIn(path, sources.links(path));
      return importedIn(path, linksOf(text)).filter((meaning) => !now.includes(meaning));
    });
  return [...new Set(dropped)].filter(
    (path) => sources.tree.exists(path) && sources.importing(path).length === 0,
  );
}
