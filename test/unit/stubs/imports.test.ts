import { describe, expect, it } from 'vitest';
import { data, options, render, stubsOf } from './setup.js';

const block = (lines: string) => `{{#imports}}\n${lines}\n{{/imports}}\n`;

describe('imports', () => {
  it('are merged with those of fragments, and sorted', () => {
    const lines = `import { db } from '~/src/db/client.ts';
import type { Z, text } from "orm"
import express, { type Request } from 'express';
import * as path from 'node:path'; // why
import type { Only } from 'types';
{{#if scope}}
import 'never';
{{/if}}
import 'polyfill';
import { {{name}} } from '/src/models/post.ts';`;
    const body =
      '\nf(db, Z, express, Request, path, Only, {{name}}, {{symbol}}, { {{print "columns"}} });';
    expect(render(block(lines) + body).split('\n\n')[0]).toBe(`import 'polyfill';
import * as path from 'node:path';
import express, { type Request } from 'express';
import { integer, text, type Z } from 'orm';
import type { Only } from 'types';
import { db } from '../db/client.js';
import { users } from './user.js';`);
  });

  const isKept = (body: string) =>
    render(block("import { eq } from 'orm';") + body).includes('orm');

  it.each([
    '// eq',
    '/* eq */',
    `'eq' + "\\" eq"`,
    'x = /[/]eq/',
    '`eq ${a} eq ${`eq`} \\${eq}`',
    'a.eq + a?.eq + equal',
    'x = { eq: 1, eq: 2 }',
    'interface A {\n  a: string\n  eq?: number\n}',
    'f(eq: string)',
  ])('are dropped when the file holds only %s', (body) => expect(isKept(body)).toBe(false));

  it.each([
    '`a ${eq} b`',
    '`${ { a: 1 }.a} ${eq}`',
    'a ? eq : b',
    'case eq: break',
    'x = { eq }',
    '[...eq]',
    'a / eq / b',
    'a! / eq / b',
    "x = /'/; eq; y = /'/",
    "<p>Don't {eq} isn't</p>",
    'a ? b as eq : c',
  ])('are kept for %s', (body) => expect(isKept(body)).toBe(true));

  it('go to the top of a stub that has no place for them', () => {
    expect(render('f({{symbol}});\n')).toBe("import { users } from './user.js';\n\nf(users);\n");
  });

  it('are not repeated when the stub has its own line for a name', () => {
    const own = "import { users } from './mine.js';\n";
    expect(render(`${own}f({{symbol}});`)).toBe(`${own}f(users);`);
  });

  it('wrap past 100 columns', () => {
    const names = ['a', 'b', 'c'].map((letter) => letter.repeat(30));
    expect(render(block(`import { ${names} } from 'x';`) + names)).toContain(
      `import {\n  ${names.join(',\n  ')},\n} from 'x';\n`,
    );
  });

  it('come apart from the text of an entry, and are reported as written', () => {
    const stubs = stubsOf({ 'stubs/a.hbs': `${block("import { no } from 'x';")}f({{symbol}});\n` });
    const seen: object[] = [];
    const entry = stubs.renderEntry('a.hbs', data, {
      ...options,
      onImport: (one) => seen.push(one),
    });
    expect(entry).toEqual({ text: 'f(users);\n', imports: { './user.js': ['users'] } });
    expect(seen).toEqual([{ '/src/models/user.ts': ['users'] }]);
  });
});

describe('a specifier follows the project', () => {
  const alias = { prefix: '@/', folder: 'src' };
  it.each([
    [{ imports: { ending: '' } }, '~/src/db/client.ts', '../db/client'],
    [{ imports: { ending: '.ts' } }, '/src/models/a.ts', './a.ts'],
    [{ imports: { ending: '', alias } }, '~/src/db/client.ts', '@/db/client'],
    [{ imports: { ending: '', alias } }, '/test/setup.ts', '../../test/setup'],
    [{ paths: { src: 'lib' } }, '~/src/view.tsx', '../../lib/view.js'],
    [{}, '/src/models/.hidden/a.json', './.hidden/a.json'],
    [{}, 'drizzle-orm', 'drizzle-orm'],
  ] as const)('%j %s', (conventions, module, expected) => {
    expect(stubsOf({}, conventions).specifier(module, 'src/models/post.ts')).toBe(expected);
  });
});
