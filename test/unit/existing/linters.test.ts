import { describe, expect, it } from 'vitest';
import { addIgnores } from '../../../src/commands/init/eslint-ignores.js';
import { projectOf } from '../changing/project.js';

const APP = "import { Hono } from 'hono'\n\nexport const app = new Hono()\n";

async function adopted(files: Record<string, string>, devDependencies = {}) {
  const manifest = { type: 'module', dependencies: { hono: '^4.0.0' }, devDependencies };
  const project = projectOf({
    'package.json': JSON.stringify(manifest),
    'src/app.ts': APP,
    ...files,
  });
  const { notices } = await project.must('init', { install: false }, { format: true });
  return { project, said: notices.join('\n') };
}

describe('the ignores of a flat ESLint config', () => {
  const OURS = "{ ignores: ['x'] }";

  it.each([
    ['export default [\n  a,\n];\n', `export default [\n  a,\n  ${OURS},\n];\n`],
    ['module.exports = [\n\ta,\n\tb\n]\n', `module.exports = [\n\ta,\n\t${OURS},\n\tb\n]\n`],
    [
      'export default ts.config(\r\n  a,\r\n);\r\n',
      `export default ts.config(\r\n  a,\r\n  ${OURS},\r\n);\r\n`,
    ],
    [
      'const all: Config[] = defineConfig([\n  a,\n]);\nexport default all;\n',
      `const all: Config[] = defineConfig([\n  a,\n  ${OURS},\n]);\nexport default all;\n`,
    ],
    ['export default antfu()\n', `export default antfu(${OURS})\n`],
    [
      'export default antfu({\n  type: "app",\n}).append(a);\n',
      'export default antfu({\n  type: "app",\n}, {\n  ignores: ["x"],\n}).append(a);\n',
    ],
  ])('are added to %j', (source, expected) => {
    expect(addIgnores(source, ['x'])).toBe(expected);
  });

  it.each([
    'export default neostandard({ ts: true });\n',
    "import shared from 'shared';\nexport default shared;\n",
    "export { default } from 'shared';\n",
  ])('are not added where they might have no effect: %j', (source) => {
    expect(addIgnores(source, ['x'])).toBeUndefined();
  });

  it('name our files that a config with types would refuse, once', async () => {
    const { project } = await adopted({
      'eslint.config.js': 'export default [\n  { parserOptions: { projectService: true } },\n];\n',
      'tsconfig.json': '{ "include": ["./src", "*.mts"] }',
    });
    await project.must('init', { install: false });

    expect(project.read('eslint.config.js').match(/ignores: .*\]/g)).toEqual([
      expect.stringMatching(/^ignores: \['.stubsmith\/', 'stubsmith.config.ts', '[\w/-]+\/'\]$/),
    ]);
  });
});

it('keeps an ESLint that reads JSON from the snapshots of a first migration', async () => {
  const { project } = await adopted({ 'eslint.config.mjs': 'export default antfu()\n' });

  expect(project.read('eslint.config.mjs')).toContain("'drizzle/meta/'");
});

it('gives a legacy ESLint config an ignore file only if it needs types', async () => {
  const tsconfig = { 'tsconfig.json': '{ "include": ["src"] }' };
  const plain = await adopted({ ...tsconfig, '.eslintrc.json': '{}' });
  const typed = await adopted({
    ...tsconfig,
    '.eslintrc.json': '{ "parserOptions": { "project": true } }',
  });

  expect(plain.project.exists('.eslintignore')).toBe(false);
  expect(typed.project.read('.eslintignore')).toContain('stubsmith.config.ts\n');
});

it.each([
  ['{\n  "linter": {}\n}\n', '{\n  "files": { "ignore": [".stubsmith"] },\n  "linter": {}\n}\n'],
  [
    '// Ours\n{ "files": { "ignore": ["dist"] } }\n',
    '// Ours\n{ "files": { "ignore": [".stubsmith", "dist"] } }\n',
  ],
])('hides the records in the settings of Biome 1: %j', async (before, after) => {
  const { project } = await adopted({ 'biome.jsonc': before }, { '@biomejs/biome': '1.9.4' });

  expect(project.read('biome.jsonc')).toBe(after);
  expect(project.exists('.stubsmith/biome.json')).toBe(false);
});

it('follows the settings of a Biome that is not installed, and says so once there is code', async () => {
  const settings = '{ "formatter": { "indentStyle": "space", "indentWidth": 3 }, /* Ours */ }';
  const { project, said } = await adopted({ 'biome.jsonc': settings });

  expect(project.read('stubsmith.config.ts')).toContain('\n      http: "hono",\n');
  expect(said).not.toContain('Biome');
  const { notices } = await project.must('make:service', { name: 'Mail' }, { format: true });
  expect(notices.join()).toContain('Your Biome could not be run');
});

it('keeps the style of a project with no formatter in the config, and adds no file for Prettier', async () => {
  const { project } = await adopted({});
  await project.must('make:service', { name: 'Mail', methods: 'send' }, { format: true });
  await project.must('stub:publish', { stub: ['service'] });

  expect(project.read('stubsmith.config.ts')).toContain('semi: false');
  expect(project.read('src/services/mail.ts')).not.toMatch(/[;"]/);
  expect(['.prettierrc.json', '.prettierignore'].filter(project.exists)).toEqual([]);
});
