import { posix, resolve } from 'node:path';
import type { Conventions, ImportStyle } from '../core/conventions.js';
import { isScript, type Files } from '../core/files.js';
import { fileOfModule, isInFolder, type PackageImports } from '../core/package-imports.js';
import { linksOf, type ModuleLinks } from '../source/syntax/module-links.js';
import { stringContent } from '../source/syntax/tokens.js';
import { readJson } from '../core/text.js';
import type { Tree } from '../tree/tree.js';
import { filesBelow, isHidden } from './survey/sources.js';
import { aliasesOf, readTsconfig } from './survey/tsconfig.js';
import { filesAt } from './survey/workspace.js';

type Alias = { name: string; path: string };

const BUILT = /^(dist|build|out|coverage)$/;

/** The files that a path in an import may mean, in the order in which the compiler tries them. */
function spellingsOf(path: string): string[] {
  const typed = path.replace(/\.([cm]?)jsx?$/, '.$1ts');
  return [typed, `${typed}x`, `${path}.ts`, `${path}.tsx`, `${path}/index.ts`, path];
}

/** An entry of `imports` in package.json may have a path for each condition. */
const firstText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : Object.values(value ?? {}).map(firstText)[0];

function readAliases(files: Files, root: string, alias: ImportStyle['alias']): Alias[] {
  const tsconfig = readTsconfig(files, root) ?? {};
  const { imports = {} } = (readJson(files, 'package.json') ?? {}) as { imports?: object };
  return [
    ...aliasesOf(tsconfig, root),
    ...Object.entries(imports).map(([name, target]) => ({
      name: name.replace(/\*.*/, ''),
      path: firstText(target)?.replace(/\*.*/, '') ?? '',
    })),
    ...(alias ? [{ name: alias.prefix, path: `${alias.folder}/` }] : []),
    ...(tsconfig.baseUrl ? [{ name: '', path: `${tsconfig.baseUrl}/` }] : []),
  ];
}

function meaningsOf(from: string, specifier: string, aliases: () => Alias[]): string[] {
  const places = specifier.startsWith('.')
    ? [posix.join(posix.dirname(from), specifier)]
    : aliases()
        .filter(({ name }) => specifier.startsWith(name))
        .map(({ name, path }) => posix.normalize(path + specifier.slice(name.length)));
  return places.map((place) => place.replace(/\/$/, '')).flatMap(spellingsOf);
}

/** What imports mean within one package, before its conventions are known. */
export function importsWithin(files: Files, root: string): Pick<Sources, 'meanings'> {
  const aliases = readAliases(files, root, undefined);
  return { meanings: (from, specifier) => meaningsOf(from, specifier, () => aliases) };
}

/** The project's own files, and how they import each other. Each is read once, when first needed. */
export class Sources {
  readonly #texts = new Map<string, string>();
  readonly #links = new Map<string, ModuleLinks>();
  /** By the folder of the package that they hold in. */
  readonly #aliases = new Map<string, Alias[]>();
  #paths: string[] | undefined;
  #known: Set<string> | undefined;

  constructor(
    readonly tree: Tree,
    private readonly conventions: Conventions & PackageImports,
  ) {}

  get paths(): string[] {
    const below = (top: string): string[] => [
      ...filesBelow(
        this.tree,
        top,
        (folder) => !BUILT.test(posix.relative(`/${top}`, `/${folder}`)),
      ),
    ];
    const tops = ['', this.conventions.databasePackage ?? []].flat();
    this.#paths ??= [...new Set(tops.flatMap(below))].filter((path) => !isHidden(path)).sort();
    return this.#paths;
  }

  get scripts(): string[] {
    return this.paths.filter((path) => isScript(path) && !path.endsWith('.d.ts'));
  }

  /** A file that can't be read, such as a link out of the project, counts as empty. */
  read(path: string): string {
    let text = this.#texts.get(path);
    try {
      text ??= this.tree.read(path) ?? '';
    } catch {
      text = '';
    }
    this.#texts.set(path, text);
    return text;
  }

  links(path: string): ModuleLinks {
    const links = this.#links.get(path) ?? linksOf(this.read(path));
    this.#links.set(path, links);
    return links;
  }

  /** The files that declare and export a name. */
  declaring(name: string): string[] {
    return this.scripts.filter(
      (path) => this.read(path).includes(name) && this.links(path).declared.includes(name),
    );
  }

  #aliasesFor(file: string): Alias[] {
    const { tree, conventions } = this;
    const { databasePackage = '', databaseImports, imports } = conventions;
    const folder = isInFolder(file, databasePackage) ? databasePackage : '';
    const alias = (folder ? databaseImports : imports)?.alias;
    const aliases =
      this.#aliases.get(folder) ??
      readAliases(filesAt(tree, folder, tree.root), resolve(tree.root, folder), alias).map(
        ({ name, path }) => ({ name, path: folder ? `${folder}/${path}` : path }),
      );
    this.#aliases.set(folder, aliases);
    return aliases;
  }

  /** The paths that a specifier in the file at `from` may mean, whether or not they exist. */
  meanings(from: string, specifier: string): string[] {
    const inPackage = fileOfModule(this.conventions.packageImports ?? [], specifier);
    if (inPackage !== undefined) return [inPackage];
    return meaningsOf(from, specifier, () => this.#aliasesFor(from));
  }

  resolve(from: string, specifier: string): string | undefined {
    this.#known ??= new Set(this.paths);
    return this.meanings(from, specifier).find((path) => this.#known?.has(path));
  }

  /** The files with an import that means this path, whether or not a file is there. */
  importing(path: string): string[] {
    const means = (from: string, specifier: string): boolean =>
      this.meanings(from, specifier).includes(path) &&
      (this.resolve(from, specifier) ?? path) === path;
    return this.scripts.filter((from) =>
      this.links(from).specifiers.some((token) => means(from, stringContent(token))),
    );
  }

  /** The files that an import passes through, from the one it names to the one with the declaration. */
  trace(path: string | undefined, name: string, seen: readonly string[] = []): string[] {
    if (path === undefined || seen.includes(path)) return [];
    const { declared, passed } = this.links(path);
    if (declared.includes(name)) return [path];
    for (const { from, imported, local } of passed) {
      if (local !== name && local !== '*') continue;
      const next = this.resolve(path, from);
      const rest = this.trace(next, local === '*' ? name : imported, [...seen, path]);
      if (rest.length > 0) return [path, ...rest];
    }
    return [];
  }
}
