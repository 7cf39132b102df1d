import { describe, expect, it } from 'vitest';
import type { Imports } from '../../../src/core/code.js';
import type { Conventions } from '../../../src/core/conventions.js';
import { joinModules } from '../../../src/render/modules/join.js';
import { narrowed, takeApart } from '../../../src/render/modules/module.js';

const layout = {
  imports: { ending: '.js' },
  paths: { 'src/a.ts': 'src/all.ts', 'src/b.ts': 'src/all.ts' },
} as unknown as Conventions;

const moduleOf = (body: string, imports: Imports = {}, head: string[] = []) =>
  takeApart({ head, body, imports, isOurs: true });

const join = (modules: Record<string, ReturnType<typeof moduleOf>>) =>
  joinModules(new Map(Object.entries(modules)), 'src/all.ts', layout);

describe('a module that is narrowed', () => {
  const only = (names: string[], ...given: Parameters<typeof moduleOf>) =>
    join({ 'src/a.ts': narrowed(moduleOf(...given), new Set(names)) });

  it('keeps what the wanted exports need, with its comments and imports', () => {
    const body = `// The limit.
const LIMIT = 3;
const OTHER = 4;

/** Unused. */
export const unused = () => z.int().max(OTHER);

/** Used. */
export function used(): Row {
  return { text: \`\${LIMIT}
export const notCode = 1\` };
}

interface Row { text: string }
`;
    expect(only(['used'], body, { zod: ['z'] })).toBe(
      body.replace('const OTHER = 4;\n', '').replace(/\/\*\* Unused[^]*?\n\n/, ''),
    );
    expect(only(['unused'], body, { zod: ['z'] })).toMatch(
      /^import \{ z \} from 'zod';\n\nconst O/,
    );
  });

  it.each([';', ''])('keeps statements that are there for their effect, ended by "%s"', (end) => {
    const body = 'const a = 1;\nconst b = 2;\nstart(a);\nexport const c =\nb;\n';

    expect(only([], body.replaceAll(';', end))).toBe(`const a = 1${end}\nstart(a)${end}\n`);
  });

  it('keeps only the wanted names of an export list', () => {
    expect(only(['eq'], 'export { and, eq };', { 'drizzle-orm': ['and', 'eq'] })).toBe(
      "import { eq } from 'drizzle-orm';\n\nexport { eq };\n",
    );
  });
});

describe('modules in one file', () => {
  it('import nothing from each other, and come after those that they need', () => {
    const a = moduleOf('export const a = other + 1;', { '~/src/b.ts': ['b as other'] });

    expect(join({ 'src/a.ts': a, 'src/b.ts': moduleOf('export const b = 1;') })).toBe(
      'export const b = 1;\n\nexport const a = b + 1;\n',
    );
  });

  it('keep private names, imports and globals of one spelling apart', () => {
    const a = moduleOf('const MAX = 1;\nexport const a: Response = { MAX };', {
      express: ['type Response'],
    });
    const b = moduleOf('const MAX = 2;\nexport const b = new Response(MAX);');

    expect(join({ 'src/a.ts': a, 'src/b.ts': b })).toBe(
      `import type { Response as AResponse } from 'express';

const MAX = 1;
export const a: AResponse = { MAX };

const B_MAX = 2;
export const b = new Response(B_MAX);
`,
    );
  });

  it('put directives and imports first, each once', () => {
    const head = ['/// <reference lib="es2023" />'];
    const a = moduleOf('export const a = z.int();', { zod: ['z'] }, head);
    const b = moduleOf("import { z } from 'zod';\nexport const b = z.int();", {}, head);

    expect(join({ 'src/a.ts': a, 'src/b.ts': b })).toBe(
      `${head[0]}\nimport { z } from 'zod';\n\nexport const a = z.int();\n\nexport const b = z.int();\n`,
    );
  });

  it('may not export the same name', () => {
    const same = moduleOf('export const limit = 1;');

    expect(() => join({ 'src/a.ts': same, 'src/b.ts': same })).toThrow(
      /src\/b\.ts.hbs exports limit/,
    );
  });
});
