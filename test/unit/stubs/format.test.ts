import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as prettier from 'prettier';
import { afterAll, describe, expect, it } from 'vitest';
import { createFormatter } from '../../../src/render/format.js';
import { filesOf } from './setup.js';

const scratch = mkdtempSync(join(tmpdir(), 'stubsmith-format-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const source =
  'export function f(a: string) { if (a) { return ["x", a, "a longer piece of text"]; } }';

function onDisk(files: Record<string, string>, pending: Record<string, string> = {}) {
  const root = join(mkdtempSync(join(scratch, 'case-')), 'app');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return {
    root,
    formatter: createFormatter({ files: filesOf({ ...files, ...pending }), root }),
  };
}

const inMemory = (files: Record<string, string> = {}) =>
  createFormatter({ files: filesOf(files), root: join(scratch, 'absent') });

const overridden = (...overrides: object[]) => ({
  '.prettierrc': JSON.stringify({ tabWidth: 3, overrides }),
});
const noSemi = { options: { semi: false } };

/** Settings that need no file but their own, so they can be in memory too. */
const selfContained: Record<string, string>[] = [
  { '.prettierrc': 'singleQuote: true' },
  { '.prettierrc': '{ "$schema": "a", "singleQuote": true }', '.prettierrc.json': '{}' },
  overridden(
    { files: '*.ts', ...noSemi },
    { files: ['src/**'], excludeFiles: 'post.ts', options: { useTabs: true } },
  ),
  overridden({ files: '*.(ts|js)', ...noSemi }),
  overridden({ files: '*.ts', excludeFiles: '(post|tag).ts', ...noSemi }),
  overridden({ files: '*.ts', excludeFiles: ['src/models/*'], ...noSemi }),
  overridden({ files: 'src/**', excludeFiles: ['**/models/**'], ...noSemi }),
  overridden({ files: '!*.js', ...noSemi }),
  overridden({ files: '!src/**', ...noSemi }),
  overridden({ files: 'post.ts', ...noSemi }),
  overridden({ files: './src/**/*.{ts,tsx}', ...noSemi }),
  { '.prettierrc.yaml': 'overrides:\n  - files: "*.(ts|js)"\n    options: { semi: false }' },
  { 'package.json': '{ "prettier": { "tabWidth": 8 } }', '.prettierrc': 'semi: false' },
  { 'package.json': '{ "prettier": null }', '.prettierrc': 'semi: false' },
  { 'package.json': '{ "prettier": false }', '.prettierrc': 'semi: false' },
  { 'package.json': '{ "prettier": ', '.prettierrc': 'semi: false' },
  {
    'package.json': JSON.stringify({ prettier: { overrides: [{ files: 'src/**', ...noSemi }] } }),
  },
  { 'package.yaml': 'prettier:\n  semi: false', '.prettierrc': 'useTabs: true' },
  { 'prettier.config.mjs': 'export default { useTabs: true };' },
  { '.prettierrc.cjs': 'module.exports = { useTabs: true };', '.prettierrc.toml': 'semi = false' },
  { '.prettierrc.toml': 'semi = false' },
  { '.prettierrc.json5': '{ semi: false, }' },
  { 'src/.prettierrc': '{ "semi": false }', '.prettierrc': '{ "useTabs": true }' },
  { 'src/.prettierrc': 'overrides: [{ files: "models/*", options: { semi: false } }]' },
  {
    '.editorconfig':
      '[*]\nindent_style = tab\n[*.{js,ts}]\nmax_line_length = 30\n[*.md]\nend_of_line = crlf',
  },
  { '.editorconfig': '[*]\nindent_size = 3\n', 'src/.editorconfig': '[*]\nquote_type = single' },
  { '.editorconfig': '[*]\nindent_size = 3\nmax_line_length = 30', '.prettierrc': 'tabWidth: 5' },
];

describe('formats as Prettier itself does', () => {
  const path = 'src/models/post.ts';
  const plugin = `export const languages = [{ name: 'x', extensions: ['.ts'], parsers: ['x'] }];
    export const parsers = { x: { astFormat: 'x', parse: () => ({}), locStart: () => 0, locEnd: () => 0 } };
    export const printers = { x: { print: () => 'from the plugin' } };`;

  it.each<Record<string, string>>([
    ...selfContained,
    { 'package.json': '{ "prettier": "./shared.json" }', 'shared.json': '{ "semi": false }' },
    { '.prettierrc': 'house-style', 'node_modules/house-style/index.js': 'exports.semi = false;' },
    { '../.prettierrc.yaml': 'printWidth: 30', 'package.json': '{}' },
    { '../.editorconfig': '[app/src/**.ts]\nindent_size = 3\nmax_line_length = off' },
    {
      '../.editorconfig': '[*]\nindent_size = 3',
      '.editorconfig': 'root = true\n[*]\nend_of_line = CRLF',
    },
    { '../.editorconfig': '[*]\nindent_size = 3', '.git': '', '.prettierrc': 'semi: false' },
    { '.prettierrc': '{ "plugins": ["./plugin.mjs"] }', 'plugin.mjs': plugin },
  ])('with %j', async (files) => {
    const { root, formatter } = onDisk(files);
    const filepath = join(root, path);
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    const expected = await prettier.format(source, { ...options, filepath });
    expect(expected).not.toBe(await prettier.format(source, { filepath }));
    expect(await formatter.format(path, source)).toBe(expected);

    const stored = JSON.stringify(await formatter.settingsFor(path));
    expect(stored).not.toContain(scratch);
    expect(await formatter.formatWith(path, source, JSON.parse(stored))).toBe(expected);
  });

  it.each(selfContained)('in memory, with %j', async (files) => {
    const filepath = join(onDisk(files).root, path);
    const expected = await prettier.resolveConfig(filepath, { editorconfig: true });
    expect(await inMemory(files).settingsFor(path)).toEqual(expected);
  });

  it.each([
    [
      { '.prettierrc': '{ "useTabs": true }', '.editorconfig': '[*]\nmax_line_length = 30' },
      overridden({ files: '*.(ts|js)', ...noSemi }),
      { printWidth: 30, semi: false, tabWidth: 3 },
    ],
    [
      { 'package.json': '{ "prettier": "./shared.json" }', 'shared.json': '{ "semi": false }' },
      {
        'package.json': '{ "prettier": "./shared.json", "a": 1 }',
        '.editorconfig': '[*]\ntab_width = 3',
      },
      { semi: false, tabWidth: 3 },
    ],
    [
      { 'plugin.mjs': plugin },
      { 'src/.prettierrc': '{ "plugins": ["../plugin.mjs"] }' },
      { plugins: ['./plugin.mjs'] },
    ],
  ])('with %j on disk and %j pending', async (saved, pending, expected) => {
    const { formatter } = onDisk(saved, pending);
    expect(await formatter.settingsFor(path)).toEqual(expected);
  });

  it.each(['src/', 'post.ts', '/post.ts', '*.ts\n!post.ts', 'src/*\n!src/models', '**/models/**'])(
    'with the .prettierignore %j',
    async (patterns) => {
      const { root, formatter } = onDisk({ '.prettierignore': patterns });
      const ignorePath = join(root, '.prettierignore');
      const { ignored } = await prettier.getFileInfo(join(root, path), { ignorePath });
      expect('unformatted' in (await formatter.settingsFor(path))).toBe(ignored);
    },
  );
});

it('stores no setting for the double quotes of .editorconfig, as released records have none', async () => {
  const { formatter } = onDisk({ '.editorconfig': '[*]\nquote_type = double' });
  expect(await formatter.settingsFor('a.ts')).toEqual({});
});

it('says what is wrong with a config that only Prettier reads', async () => {
  await expect(inMemory({ '.prettierrc': 'a: [' }).format('a.ts', 'f()')).rejects.toThrow(
    /absent.\.prettierrc: Flow sequence/,
  );
});

it.each([
  ['package.json', '{"files":["a"]}'],
  ['tsconfig.json', '{"include":["a"], // why\n}'],
  ['a.md', '* a\n\n```ts\nf( 1 )\n```'],
  ['b.md', '* a\n\n```sh\nls\n```'],
  ['a.yaml', 'a:   [1,2]'],
  ['a.tsx', 'const a = <p   id="a">{ b }</p>'],
  ['view.ts', 'const a = html`<p   id="a">${b}</p>`'],
])('formats %s as Prettier does', async (filepath, text) => {
  expect(await inMemory().format(filepath, text)).toBe(await prettier.format(text, { filepath }));
});

it('uses settings that are not on disk yet', async () => {
  const formatter = inMemory({ '.prettierrc.json': '\uFEFF{ "singleQuote": true }\r\n' });
  expect(await formatter.format('a.ts', 'f("a")')).toBe("f('a');\n");
});

it('leaves alone what is ignored, unknown, a stub, or not to be formatted', async () => {
  const formatter = inMemory({ '.prettierignore': 'drizzle/\r\n' });
  for (const path of ['drizzle/meta/a.json', 'a.sql', '.env', 'stubs/a.ts.hbs']) {
    expect(await formatter.format(path, '{ a }')).toBe('{ a }');
  }
  expect(await inMemory().formatWith('a.ts', 'f( )', { unformatted: true })).toBe('f( )');
});

it("uses the project's own Prettier when that is another release", async () => {
  const { formatter } = onDisk({
    'node_modules/prettier/package.json': '{ "version": "2.8.8" }',
    'node_modules/prettier/index.js': `exports.getFileInfo = () => ({ inferredParser: 'typescript' });
      exports.format = () => 'theirs';`,
  });
  expect(await formatter.format('a.ts', 'f()')).toBe('theirs');
});

it("shows the line of generated code that doesn't parse", async () => {
  await expect(inMemory().format('src/a.ts', 'f();\nconst = 1;\n')).rejects.toMatchObject({
    exitCode: 1,
    message: expect.stringMatching(/src\/a\.ts doesn't parse at line 2[^]*> {3}2 \| const = 1;/),
  });
});

it.each([
  ['{ "semi": ', '.prettierrc.json'],
  ['{ "tabWidth": "wide" }', 'tabWidth'],
  ['{ "plugins": ["prettier-plugin-absent"] }', 'is not installed'],
])('explains the settings %s', async (text, cause) => {
  await expect(inMemory({ '.prettierrc.json': text }).format('a.ts', 'f()')).rejects.toMatchObject({
    message: expect.stringContaining(cause),
    hint: expect.stringContaining('--no-format'),
  });
});

it('follows a Prettier config in TypeScript, which Node 20 cannot load', async () => {
  const { root } = onDisk({ 'package.json': '{ "type": "module" }' });
  const config = `import type { Config } from 'prettier';
const config: Config = { semi: false, overrides: [{ files: 'src/*', options: { singleQuote: true } }] };
export default config;`;
  const formatter = createFormatter({ files: filesOf({ 'prettier.config.ts': config }), root });

  expect(await formatter.format('src/a.ts', 'f("a");')).toBe("f('a')\n");
  expect(await formatter.format('a.ts', "f('a');")).toBe('f("a")\n');
});
