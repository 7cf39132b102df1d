import { posix } from 'node:path';
import { locate, type Conventions, type ImportStyle } from '../core/conventions.js';
import { SCRIPT_ENDING } from '../core/files.js';

type Layout = Pick<Conventions, 'paths' | 'shared' | 'client' | 'imports' | 'versions'>;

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

/** How the file at `destination` names a module in an import. */
export function specifierOf(module: string, destination: string, layout: Layout): string {
  // Zod 3.25 carries Zod 4 at this path, beside the version that the project's own code imports.
  if (module === 'zod' && layout.versions?.zod === 3) return 'zod/v4';
  const file = fileOf(module, layout);
  if (file === undefined) return module;

  const { alias, ending } = layout.imports;
  if (alias !== undefined) {
    const inside = posix.relative(`/${alias.folder}`, `/${file}`);
    if (!inside.startsWith('../')) return withEnding(alias.prefix + inside, ending);
  }
  const relative = posix.relative(posix.dirname(`/${destination}`), `/${file}`);
  return withEnding(relative.startsWith('../') ? relative : `./${relative}`, ending);
}
