import type { DialectName } from './dialect.js';

export interface ImportStyle {
  /** What a relative import ends in: `.js` for NodeNext, nothing for a bundler or CommonJS. */
  ending: '.js' | '.ts' | '';
  /** A path alias, such as `{ prefix: '@/', folder: 'src' }`. */
  alias?: { prefix: string; folder: string };
}

/** How a project is laid out, and what it is built on. */
export interface Conventions {
  database: DialectName;
  http: 'hono' | 'express';
  modules: 'esm' | 'commonjs';
  imports: ImportStyle;
  packageManager: 'npm' | 'pnpm' | 'yarn' | 'bun';
  /**
   * Where the project keeps what the default layout has at a path. A key is a file or a folder of
   * the default layout: `{ src: 'lib', drizzle: 'db/migrations', 'src/db/schema.ts': 'lib/tables.ts' }`.
   */
  paths: Readonly<Record<string, string>>;
}

/** The project's own path for a path of the default layout. The longest matching key wins. */
export function locate(path: string, { paths }: Pick<Conventions, 'paths'>): string {
  const key = Object.keys(paths)
    .filter((prefix) => path === prefix || path.startsWith(`${prefix}/`))
    .sort((a, b) => b.length - a.length)[0];
  if (key === undefined) return path;
  return `${paths[key] ?? key}${path.slice(key.length)}`.replace(/^\.?\//, '');
}
