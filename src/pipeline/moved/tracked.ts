import { posix } from 'node:path';
import { locate } from '../../core/conventions.js';
import type { ResourceRecord } from '../../project/records.js';
import type { Sources } from '../../project/sources.js';
import { printImports } from '../../stubs/import-lines.js';
import { linksOf } from '../../tree/syntax/module-links.js';
import type { Run } from '../run.js';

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
];

/** The user's own files that generated code imports. */
function ownFilesOf({ resource }: ResourceRecord): string[] {
  const paths = [resource.existing?.source?.file, ...resource.fields.map((f) => f.enum?.path)];
  return paths.filter((path) => path !== undefined);
}

export function trackedFiles(run: Run, sources: Sources): Map<string, Tracked> {
  const { base, conventions, records, tree } = run;
  const tracked = new Map<string, Tracked>();
  const addPart = (path: string, text = ''): Tracked => {
    const file = tracked.get(path) ?? { path, text: '', isWhole: false };
    if (!file.isWhole) file.text += `${text}\n`;
    tracked.set(path, file);
    return file;
  };

  for (const [logical, { lines }] of Object.entries(base?.files ?? {})) {
    const path = locate(logical, conventions);
    tracked.set(path, { path, text: lines.join('\n'), isWhole: true, logical });
  }
  const baseFiles = [...tracked.values()];
  for (const record of records.values()) {
    for (const { files, entries } of Object.values(record.outputs)) {
      for (const [path, { lines }] of Object.entries(files))
        tracked.set(path, { path, text: lines.join('\n'), isWhole: true, record });
      for (const { path, text, imports } of entries)
        addPart(path, [...printImports(imports), text].join('\n'));
    }
    for (const path of ownFilesOf(record)) addPart(path);
  }
  if (base?.conventions.client) addPart(base.conventions.client.file);

  const isImported = (path: string): boolean =>
    baseFiles.some(
      (file) =>
        file.text.includes(posix.basename(path.replace(/(\/index)?\.ts$/, ''))) &&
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

/** Whether a file is gone, or has left nothing but a re-export in its place. */
export function isAway({ path, text, isWhole }: Tracked, sources: Sources): boolean {
  if (!sources.exists(path)) return true;
  if (!isWhole || !/^export .*from\b|^export (type )?\{/m.test(sources.read(path))) return false;
  return sources.links(path).isBarrel && linksOf(text).declared.length > 0;
}
