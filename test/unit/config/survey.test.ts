import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createFsFromVolume, Volume } from 'memfs';
import { detect } from 'package-manager-detector/detect';
import { afterAll, describe, expect, it } from 'vitest';
import { packageManagerOf } from '../../../src/project/survey/manifest.js';
import { aliasesOf, readTsconfig } from '../../../src/project/survey/tsconfig.js';
import { Tree } from '../../../src/tree/tree.js';

type Contents = Record<string, string | Buffer | object>;

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'stubsmith-survey-')));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

/** A project at apps/api of a repository. */
function treeOn(system: typeof fs, top: string, files: Contents): Tree {
  const root = join(top, 'apps/api');
  for (const [path, content] of Object.entries({ '../../.git': '', 'a.ts': '', ...files })) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    system.mkdirSync(dirname(join(root, path)), { recursive: true });
    system.writeFileSync(join(root, path), isRaw ? content : JSON.stringify(content));
  }
  return new Tree(root, system);
}

const onDisk = (files: Contents) => treeOn(fs, fs.mkdtempSync(join(scratch, 'case-')), files);
const inMemory = (files: Contents) =>
  treeOn(createFsFromVolume(new Volume()) as unknown as typeof fs, '/repo', files);

function read(tree: Tree) {
  const tsconfig = readTsconfig(tree, tree.root) ?? {};
  const { module, moduleResolution, target, rootDir, baseUrl, listsFiles } = tsconfig;
  const aliases = aliasesOf(tsconfig, tree.root).map(({ name, path }) => `${name} ${path}`);
  return { module, moduleResolution, target, rootDir, baseUrl, listsFiles, aliases };
}

const NOTHING = { listsFiles: false, aliases: [] };

describe.each([
  ['on disk', onDisk],
  ['in memory', inMemory],
])('a tsconfig.json %s', (_, treeOf) => {
  const preserve = '\uFEFF{\r\n  // why\r\n  "compilerOptions": { "module": "preserve", },\r\n}';

  it.each<[string, Contents, object]>([
    ['is empty', { 'tsconfig.json': '' }, {}],
    ['has a BOM and comments', { 'tsconfig.json': preserve }, { module: 'preserve' }],
    ['is UTF-16', { 'tsconfig.json': Buffer.from(preserve, 'utf16le') }, { module: 'preserve' }],
    [
      'names a target and no module',
      { 'tsconfig.json': { compilerOptions: { target: 'es2022' } } },
      { target: 'es2022' },
    ],
    [
      'extends what is not installed yet',
      {
        'tsconfig.json': { extends: ['@tsconfig/node22', './base'] },
        'base.json': { compilerOptions: { module: 'nodenext', rootDir: './src/' } },
      },
      { module: 'nodenext', rootDir: 'src' },
    ],
    [
      'extends a package, and then a file',
      {
        'tsconfig.json': { extends: ['shared', './base.json'] },
        'base.json': { compilerOptions: { module: 'preserve' }, include: ['src'] },
        '../../node_modules/shared/tsconfig.json': {
          compilerOptions: { module: 'node16', target: 'es2020' },
        },
      },
      { module: 'preserve', target: 'es2020', listsFiles: true },
    ],
    [
      "inherits the workspace's paths",
      {
        'tsconfig.json': { extends: '../../base.json' },
        '../../base.json': {
          compilerOptions: {
            rootDir: '${configDir}/lib',
            paths: { '@/*': ['apps/api/src/*'], '~/*': ['${configDir}/*'], db: ['./db/index.ts'] },
          },
        },
      },
      { rootDir: 'lib', aliases: ['@/ src/', '~/ ./', 'db ../../db/index.ts'] },
    ],
    [
      'has paths below a baseUrl',
      { 'tsconfig.json': { compilerOptions: { baseUrl: 'src', paths: { '@/*': ['*'] } } } },
      { baseUrl: 'src', aliases: ['@/ src/'] },
    ],
    [
      'extends itself',
      {
        'tsconfig.json': { extends: './base.json' },
        'base.json': { extends: './tsconfig.json', files: [] },
      },
      { listsFiles: true },
    ],
  ])('is read when it %s', (_, files, expected) => {
    expect(read(treeOf(files))).toEqual({ ...NOTHING, ...expected });
  });

  it('is read with what is pending', () => {
    const tree = treeOf({ 'tsconfig.json': { extends: './base.json' }, 'base.json': {} });
    tree.write('base.json', '{ "include": ["src"] }');
    expect(read(tree).listsFiles).toBe(true);
  });

  it('names the file and line of any damage', () => {
    const tree = treeOf({
      'tsconfig.json': { extends: './base.json' },
      'base.json': '{\n  // why\n  "include" ["src"]\n}',
    });
    expect(() => read(tree)).toThrow('base.json:3 is not valid JSON.');
  });
});

it('finds a config that a package names in its exports', () => {
  const tree = onDisk({
    'tsconfig.json': { extends: 'shared/bundler' },
    'node_modules/shared/package.json': { exports: { './bundler': './configs/b.json' } },
    'node_modules/shared/configs/b.json': { compilerOptions: { module: 'preserve' } },
  });
  expect(read(tree).module).toBe('preserve');
});

it.each<Contents>([
  { 'package-lock.json': '' },
  { 'npm-shrinkwrap.json': '', '../../yarn.lock': '' },
  { 'bun.lockb': '' },
  { '../../pnpm-workspace.yaml': '' },
  { 'yarn.lock': '', 'package-lock.json': '' },
  { 'package.json': { packageManager: 'pnpm@9.1.0' }, 'package-lock.json': '' },
  { '../../package.json': { packageManager: 'yarn@4.0.0' } },
])('finds the package manager that package-manager-detector finds in %j', async (files) => {
  const { root } = onDisk(files);
  const expected = (await detect({ cwd: root }))?.name;
  for (const tree of [onDisk(files), inMemory(files)]) {
    expect(packageManagerOf(tree, tree.root)).toBe(expected);
  }
});
