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

function onDisk(files: Record<string, string>) {
  const root = join(mkdtempSync(join(scratch, 'case-')), 'app');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return { root, formatter: createFormatter({ files: filesOf(files), root, enabled: true }) };
}

const inMemory = (files: Record<string, string> = {}, enabled = true) =>
  createFormatter({ files: filesOf(files), root: join(scratch, 'absent'), enabled });

describe('formats as Prettier itself does, with', () => {
  const overrides = [
    { files: '*.ts', options: { semi: false } },
    { files: ['src/**'], excludeFiles: 'post.ts', options: { useTabs: true } },
  ];
  const plugin = `export const languages = [{ name: 'x', extensions: ['.ts'], parsers: ['x'] }];
    export const parsers = { x: { astFormat: 'x', parse: () => ({}), locStart: () => 0, locEnd: () => 0 } };
    export const printers = { x: { print: () => 'from the plugin' } };`;

  it.each<Record<string, string>>([
    { '.prettierrc': 'singleQuote: true' },
    { '.prettierrc.json': JSON.stringify({ overrides }) },
    { 'package.json': '{ "prettier": { "tabWidth": 8 } }', '.prettierrc': 'semi: false' },
    { 'package.json': '{ "prettier": "./shared.json" }', 'shared.json': '{ "semi": false }' },
    { 'prettier.config.mjs': 'export default { useTabs: true };' },
    { '.prettierrc.toml': 'semi = false' },
    { '../.prettierrc.yaml': 'printWidth: 30', 'package.json': '{}' },
    { 'src/.prettierrc': '{ "semi": false }', '.prettierrc': '{ "useTabs": true }' },
    {
      '.editorconfig':
        '[*]\nindent_style = tab\n[*.{js,ts}]\nmax_line_length = 30\n[*.md]\nend_of_line = crlf',
    },
    { '../.editorconfig': '[app/src/**.ts]\nindent_size = 3\nmax_line_length = off' },
    {
      '../.editorconfig': '[*]\nindent_size = 3',
      '.editorconfig': 'root = true\n[*]\nend_of_line = CRLF',
    },
    { '.prettierrc': '{ "plugins": ["./plugin.mjs"] }', 'plugin.mjs': plugin },
  ])('%j', async (files) => {
    const { root, formatter } = onDisk(files);
    const filepath = join(root, 'src/models/post.ts');
    const options = await prettier.resolveConfig(filepath, { editorconfig: true });
    const expected = await prettier.format(source, { ...options, filepath });
    expect(expected).not.toBe(await prettier.format(source, { filepath }));
    expect(await formatter.format('src/models/post.ts', source)).toBe(expected);

    const stored = JSON.stringify(await formatter.settingsFor('src/models/post.ts'));
    expect(stored).not.toContain(scratch);
    expect(await formatter.formatWith('src/models/post.ts', source, JSON.parse(stored))).toBe(
      expected,
    );
  });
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
  expect(await inMemory({}, false).format('a.ts', 'f( )')).toBe('f( )');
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
