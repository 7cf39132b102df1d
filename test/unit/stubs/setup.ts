import { code, type Code } from '../../../src/core/code.js';
import type { Conventions } from '../../../src/core/conventions.js';
import { StubsmithError } from '../../../src/core/errors.js';
import type { Files } from '../../../src/core/files.js';
import type { StubPackage } from '../../../src/core/stub-package.js';
import { createStubs } from '../../../src/render/index.js';

export function filesOf(initial: Record<string, string>): Files {
  const texts = new Map(Object.entries(initial));
  return {
    read: (path) => texts.get(path),
    exists: (path) => texts.has(path),
    write: (path, text) => void texts.set(path, text),
    delete: (path) => void texts.delete(path),
    list(folder) {
      const inside = [...texts.keys()].filter((path) => path.startsWith(`${folder}/`));
      return [...new Set(inside.map((path) => path.slice(folder.length + 1).replace(/\/.*/, '/')))];
    },
  };
}

const conventions: Conventions = {
  database: 'sqlite',
  http: 'hono',
  modules: 'esm',
  imports: { ending: '.js' },
  packageManager: 'npm',
  paths: {},
};

export function stubsOf(
  files: Record<string, string>,
  changes: Partial<Conventions> = {},
  packages: StubPackage[] = [],
) {
  return createStubs({
    files: filesOf(files),
    conventions: { ...conventions, ...changes },
    packages,
  });
}

const printers: Record<string, (args: Record<string, unknown>) => Code> = {
  columns: () => code('id: integer(),\ntitle: text(),', { orm: ['text', 'integer', 'real'] }),
  nothing: () => code(''),
  echo: (args) => code(JSON.stringify(args)),
  broken: () => {
    throw new Error('out of ink');
  },
};

export const options = {
  destination: 'src/models/post.ts',
  printers: Object.keys(printers),
  print: (name: string, args: Record<string, unknown>) => printers[name]!(args),
};

export const data = {
  name: { pascal: 'BlogPost', camel: 'blogPost', toString: () => 'BlogPost' },
  table: { name: 'posts', id: 'uuid' },
  fields: [
    { key: 'title', nullable: false },
    { key: 'body', nullable: true },
  ],
  words: ['a', 'b'],
  scope: undefined,
  text: `R&D's <b> "x" $& {{y}}`,
  options: { version: '2' },
  variables: {},
  symbol: code('users', { '/src/models/user.ts': ['users'] }),
};

export function render(stub: string, partials: Record<string, string> = {}): string {
  const files = Object.entries(partials).map(([name, text]) => [
    `stubs/partials/${name}.hbs`,
    text,
  ]);
  return stubsOf({ 'stubs/a.hbs': stub, ...Object.fromEntries(files) }).render(
    'a.hbs',
    data,
    options,
  );
}

export function errorOf(action: () => unknown): StubsmithError {
  try {
    action();
  } catch (error) {
    if (error instanceof StubsmithError) return error;
    throw error;
  }
  throw new Error('Expected an error.');
}
