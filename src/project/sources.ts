import { posix } from 'node:path';
import type { Conventions } from '../core/conventions.js';
import { isScript } from '../core/files.js';
import { linksOf, type ModuleLinks } from '../source/syntax/module-links.js';
import { stringContent } from '../source/syntax/tokens.js';
import { readJson } from '../core/text.js';
import type { Tree } from '../tree/tree.js';
import { filesBelow, isHidden } from './survey/sources.js';
import { aliasesOf, readTsconfig } from './survey/tsconfig.js';

const BUILT = /^(dist|build|out|coverage)$/;

/** The files that a path in an import may mean, in the order in which the compiler tries them. */
function spellingsOf(path: string): string[] {
  const typed = path.replace(/\.([cm]?)jsx?$/, '.$1ts');
  return [typed, `${typed}x`, `${path}.ts`, `${path}.tsx`, `${path}/index.ts`, path];
}

/** An entry of `imports` in package.json may have a path for each condition. */
const firstText = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : Object.values(value ?? {}).map(firstText)[0];

/** The project's own files, and how they import each other. Each is read once, when first needed. */
export class Sources {
  readonly #texts = new Map<string, string>();
  readonly #links = new Map<string, ModuleLinks>();
  #paths: string[] | undefined;
  #known: Set<string> | undefined;
  #aliases: { name: string; path: string }[] | undefined;

  constructor(
    readonly tree: Tree,
    private readonly conventions: Conventions,
  ) {}

  get paths(): string[] {
    this.#paths ??= [...filesBelow(this.tree, '', (folder) => !BUILT.test(folder))]
      .filter((path) => !isHidden(path))
      .sort();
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

  #readAliases(): { name: string; path: string }[] {
    const { tree, conventions } = this;
    const tsconfig = readTsconfig(tree, tree.root) ?? {};
    const { imports = {} } = (readJson(tree, 'package.json') ?? {}) as { imports?: object };
    const { alias } = conventions.imports;
    return [
      ...aliasesOf(tsconfig, tree.root),
      ...Object.entries(imports).map(([name, target]) => ({
        name: name.replace(/\*.*/, ''),
        path: firstText(target)?.replace(/\*.*/, '') ?? '',
      })),
      ...(alias ? [{ name: alias.prefix, path: `${alias.folder}/` }] : []),
      ...(tsconfig.baseUrl ? [{ name: '', path: `${tsconfig.baseUrl}/` }] : []),
    ];
  }

  /** The paths that a specifier in the file at `from` may mean, whether or not they exist. */
  meanings(from: string, specifier: string): string[] {
    const places = specifier.startsWith('.')
      ? [posix.join(posix.dirname(from), specifier)]
      : (this.#aliases ??= this.#readAliases())
          .filter(({ name }) => specifier.startsWith(name))
          .map(({ name, path }) => posix.normalize(path + specifier.slice(name.length)));
    return places.map((place) => place.replace(/\/$/, '')).flatMap(spellingsOf);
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
