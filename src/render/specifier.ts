import { posix } from 'node:path';
import { locate, type Conventions, type ImportStyle } from '../core/conventions.js';
import { failure } from '../core/errors.js';
import { SCRIPT_ENDING } from '../core/files.js';
import { isInFolder, moduleOfFile, type PackageImports } from '../core/package-imports.js';

type Layout = Pick<
  Conventions,
  | 'paths'
  | 'shared'
  | 'client'
  | 'imports'
  | 'relativeNeighbours'
  | 'versions'
  | 'databasePackage'
  | 'databaseImports'
> &
  PackageImports;

/** The project file that `~/path` or `/path` means; undefined for any other module. */
export function fileOf(module: string, layout: Layout): string | undefined {
  if (module.startsWith('~/')) return locate(module.slice(2), layout);
  return module.startsWith('/') ? module.slice(1) : undefined;
}

export function isSameModule(module: string, destination: string, layout: Layout): boolean {
  const file = module.startsWith('.')
    ? posix.join(posix.dirname(destination), module)
    : fileOf(module, layout);
  return file?.replace(SCRIPT_ENDING, '') === destination.replace(SCRIPT_ENDING, '');
}

function withEnding(path: string, ending: ImportStyle['ending']): string {
  const [written, flavour] = SCRIPT_ENDING.exec(path) ?? [];
  if (written === undefined || ending === '.ts') return path;
  const stem = path.slice(0, -written.length);
  if (ending === '.js' || flavour !== '') return `${stem}.${flavour}js`;
  return stem;
}

/** The path from one file to another, which may be outside the project's root. */
export function relativeModule(file: string, destination: string): string {
  // A `..` at the start would be lost against a root with nothing above it.
  const root = '/_'.repeat(file.split('/').length + destination.split('/').length);
  const relative = posix.relative(posix.join(root, destination, '..'), posix.join(root, file));
  return relative.startsWith('../') ? relative : `./${relative}`;
}

function inStyle(file: string, destination: string, { alias, ending }: ImportStyle): string {
  if (alias !== undefined) {
    const inside = relativeModule(file, posix.join(alias.folder, 'any'));
    if (inside.startsWith('./')) return withEnding(alias.prefix + inside.slice(2), ending);
  }
  return withEnding(relativeModule(file, destination), ending);
}

/** How the file at `destination` names a module in an import. */
export function specifierOf(module: string, destination: string, layout: Layout): string {
  // Zod 3.25 carries Zod 4 at this path, beside the version that the project's own code imports.
  if (module === 'zod' && layout.versions?.zod === 3) return 'zod/v4';
  const file = fileOf(module, layout);
  if (file === undefined) return module;

  const { databasePackage: folder, databaseImports, packageImports = [], imports } = layout;
  const isNeighbour = posix.dirname(file) === posix.dirname(destination);
  const style = isNeighbour && layout.relativeNeighbours ? { ending: imports.ending } : imports;
  if (folder === undefined || !isInFolder(destination, folder))
    return moduleOfFile(packageImports, file) ?? inStyle(file, destination, style);
  if (isInFolder(file, folder)) {
    const own = (path: string): string => path.slice(folder.length + 1);
    // The app and its tests read these files too, and don't know the package's own alias.
    return inStyle(own(file), own(destination), { ending: (databaseImports ?? imports).ending });
  }
  throw failure(
    'conflict',
    `${destination} would import ${file}, but the package of the tables can't import from the app.`,
    `Move what it needs into ${folder}, then run this command again.`,
  );
}
