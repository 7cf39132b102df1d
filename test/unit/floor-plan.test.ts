import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Linter } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { describe, expect, it } from 'vitest';
import { floorPlan } from '../../scripts/floor-plan.js';

const repository = fileURLToPath(new URL('../..', import.meta.url));
const sources = new Map(
  readdirSync(join(repository, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => [
      path.replaceAll('\\', '/'),
      readFileSync(join(repository, 'src', path), 'utf8'),
    ]),
);

/** The first circle that is found, as its files. Types and `import()` count too. */
function findCircle(files: Map<string, string>): string[] {
  const cleared = new Set<string>();
  function visit(path: string, trail: string[]): string[] {
    if (trail.includes(path)) return trail.slice(trail.indexOf(path));
    if (cleared.has(path) || !files.has(path)) return [];
    for (const { fileName } of ts.preProcessFile(files.get(path)!).importedFiles) {
      const next = posix.join(posix.dirname(path), fileName).replace(/\.js$/, '.ts');
      const circle = visit(next, [...trail, path]);
      if (circle.length > 0) return circle;
    }
    cleared.add(path);
    return [];
  }
  return [...files.keys()].map((path) => visit(path, [])).find(({ length }) => length > 0) ?? [];
}

const outsideTargets = (word: RegExp) =>
  [...sources].filter(([path, text]) => !path.startsWith('targets/') && word.test(text));

describe('the source', () => {
  it('has no import circle', () => {
    const circle = new Map([
      ['a.ts', "import type { B } from './b/index.js';"],
      ['b/index.ts', "export const load = () => import('../a.js');"],
    ]);
    expect(findCircle(circle)).toEqual(['a.ts', 'b/index.ts']);
    expect(findCircle(sources)).toEqual([]);
  });

  it.each([
    ['an HTTP framework', /hono|express(?!ion)|fastify/i, 3],
    ['Drizzle', /drizzle/i, 15],
  ])('names %s in few files outside the targets', (_, word, most) => {
    const paths = outsideTargets(word).map(([path]) => path);
    expect(paths.length, paths.join('\n')).toBeLessThanOrEqual(most);
  });
});

describe('the lint rule', () => {
  const linter = new Linter({ cwd: repository });
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser: tseslint.parser },
    plugins: { local: { rules: { floorPlan } } },
    rules: { 'local/floorPlan': 'error' },
  } as Linter.Config;
  const lint = (path: string, code: string) =>
    linter.verify(code, config, join(repository, 'src', path)).map(({ message }) => message);

  it.each([
    ['pipeline/a.ts', "import '../commands/list.js';", 'rows below'],
    ['pipeline/a.ts', "await import('../commands/list.js');", 'rows below'],
    ['pipeline/a.ts', "type A = import('../commands/list.js').A;", 'rows below'],
    ['cli/a.ts', "export * from '../console/serve.js';", 'rows below'],
    ['tree/a.ts', "import type { A } from '../index.js';", 'rows below'],
    ['plugins/printers/a.ts', "import '../../core/code.js';", 'only core/api.js'],
    ['commands/a.ts', "import '../targets/data/drizzle/index.js';", 'interface'],
    ['targets/http/express/a.ts', "import '../hono/index.js';", 'interface'],
    ['core/a.ts', "import 'node:fs/promises';", 'no disk'],
    ['attic/a.ts', "import '../core/code.js';", 'no row'],
  ])('refuses in %s: %s', (path, code, words) => {
    expect(lint(path, code)).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    ['pipeline/plan/a.ts', "import '../render/index.js';"],
    ['plugins/printers/a.ts', "import '../../core/api.js';"],
    ['targets/http/index.ts', "import './hono/index.js';"],
    ['index.ts', "export * from './runner/index.js';"],
  ])('allows in %s: %s', (path, code) => {
    expect(lint(path, code)).toEqual([]);
  });
});

it('names only files that exist in docs/architecture.md', () => {
  const page = readFileSync(join(repository, 'docs/architecture.md'), 'utf8');
  const paths = [...page.matchAll(/`([\w-]+\/[\w./-]*)`/g)].map(([, path]) => path!);
  const exists = (path: string) =>
    ['', 'src'].some((folder) => existsSync(join(repository, folder, path)));
  expect(paths).toContain('pipeline/index.ts');
  expect(paths.filter((path) => path !== 'dist/' && !exists(path))).toEqual([]);
});
