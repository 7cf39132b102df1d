import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { code } from '../../../src/index.js';
import * as api from '../../../src/index.js';
import { loadConfig } from '../../../src/project/config/load.js';
import { disk } from '../../../src/tree/disk.js';
import { Tree } from '../../../src/tree/tree.js';

const scratch = mkdtempSync(join(tmpdir(), 'stubsmith-config-'));
afterAll(() => rmSync(scratch, { recursive: true }));

function write(files: Record<string, string | Buffer>, root = mkdtempSync(join(scratch, 'a b('))) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

const load = (root: string, given?: Config) =>
  loadConfig(root, new Tree(root, disk), { given, api });
const usesUs = "import { code } from 'stubsmith';\nexport default { variables: { code } };";

describe('the config', () => {
  it('is empty when there is none', async () => {
    expect(await load(write({}))).toEqual({ config: {}, packages: [] });
  });

  it.each<Record<string, string | Buffer>>([
    { 'stubsmith.config.ts': Buffer.from(`\uFEFF${usesUs}\r\n`, 'utf16le') },
    { 'stubsmith.config.js': `await 0;\n${usesUs}` },
    {
      'stubsmith.config.js': "module.exports = { variables: { code: require('stubsmith').code } };",
    },
    { 'stubsmith.config.ts': "export { default } from './a.js';", 'a.ts': usesUs },
    {
      'stubsmith.config.ts': "export { default } from '@/a';",
      'src/a.ts': usesUs,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    },
    { 'stubsmith.config.mjs': usesUs, 'node_modules/stubsmith/index.js': 'exports.code = 1;' },
  ])('imports the running copy of Stubsmith, case %#', async (files) => {
    expect((await load(write(files))).config.variables?.code).toBe(code);
  });

  it('is read again after an edit, and leaves no cache in the project', async () => {
    const entry = "import a from './a.ts';\nexport default { variables: { a } };";
    const root = write({
      'stubsmith.config.ts': entry,
      'a.ts': 'export default 1',
      'node_modules/x': '',
    });
    await load(root);
    write({ 'a.ts': 'export default 2' }, root);
    expect((await load(root)).config.variables).toEqual({ a: 2 });
    expect(readdirSync(join(root, 'node_modules'))).toEqual(['x']);
  });

  it.each([
    ['\nexport default { a b };', /^stubsmith\.config\.ts:2: Unexpected token[^/]*$/],
    ["\n\nthrow new Error('no');", /^stubsmith\.config\.ts:3: no$/],
    ["import './broken.ts';", /^broken\.ts:1: /],
    ["import './absent.ts';", /^stubsmith\.config\.ts.*Cannot find module '\.\/absent\.ts'/],
    ['export const config = {};', /The default export must be an object, but is missing/],
  ])('says where %j fails', async (source, message) => {
    const root = write({ 'stubsmith.config.ts': source, 'broken.ts': 'const = 1;' });
    await expect(load(root)).rejects.toMatchObject({
      code: 'invalid-config',
      message: expect.stringMatching(message),
    });
  });

  it.each([
    [{ generator: [] }, 'generator is not a known key', '"generators"'],
    [{ generators: {} }, 'generators must be a list, but is an object', undefined],
    [{ generators: [{ name: 'a', to: 1 }] }, 'generators[0].to must be a string', undefined],
    [
      { printers: [{ name: 'a' }] },
      'printers[0].print must be a function, but is missing',
      undefined,
    ],
    [{ templates: [{ name: 'a' }, { name: 'a' }] }, 'two entries named "a"', 'Rename'],
    [{ defaults: { scope: 'users' } }, 'defaults.scope can\'t be "users"', '"user"'],
    [{ plugins: [{ fieldTypes: [{ name: 'a b' }] }] }, 'plugins[0].fieldTypes[0].name', 'letters'],
    [{ generators: [{ name: 'a', inputs: { 'max-age': {} } }] }, 'max-age', 'camelCase'],
    [{ console: { denny: [] } }, 'console.denny', '"deny"'],
    [{ plugins: ['absent-plugin'] }, '"absent-plugin", which can\'t be found', 'Install'],
  ])('names the key and the cause in %j', async (config, message, hint) => {
    await expect(load(scratch, config as Config)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      hint: hint && expect.stringContaining(hint),
    });
  });

  it('must be one file', async () => {
    const root = write({ 'stubsmith.config.ts': '', 'stubsmith.config.js': '' });
    await expect(load(root)).rejects.toThrow('several configs');
  });
});

describe('plugin packages', () => {
  const manifest = JSON.stringify({
    devDependencies: { '@a/found': '1', plain: '1', absent: '1' },
  });

  it("are found in a workspace's dependencies, before those that the config names", async () => {
    const root = write({
      'app/package.json': manifest,
      'node_modules/@a/found/package.json': '{ "stubsmith": { "plugin": "p.mjs", "stubs": "s" } }',
      'node_modules/@a/found/p.mjs': "export { default } from './inner.mjs';",
      'node_modules/@a/found/inner.mjs': `import { definePlugin } from 'stubsmith';
        export default definePlugin({ templates: [{ name: 'found' }] });`,
      'node_modules/@a/found/s/a.hbs': '',
      'node_modules/plain/package.json': '{ "peerDependencies": { "stubsmith": "*" } }',
      'node_modules/named/index.js': 'module.exports = { templates: [] };',
    });
    const { packages } = await load(join(root, 'app'), { plugins: ['named', { printers: [] }] });
    expect(packages).toEqual([
      {
        name: '@a/found',
        stubs: expect.stringMatching(/found.s$/),
        plugin: { templates: [{ name: 'found' }] },
      },
      { name: 'named', plugin: { templates: [] } },
      { name: 'config', plugin: { printers: [] } },
    ]);
  });

  it('are refused when a declared file is missing', async () => {
    const root = write({
      'package.json': manifest,
      'node_modules/plain/package.json': '{ "stubsmith": { "plugin": "dist/p.js" } }',
    });
    await expect(load(root)).rejects.toThrow(
      'plain/package.json: stubsmith.plugin names "dist/p.js"',
    );
  });
});
