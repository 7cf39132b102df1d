import { describe, expect, it } from 'vitest';
import { projectOf } from '../changing/project.js';

type Files = Record<string, string>;

const appWith = (dependencies: object, files: Files = {}, more = {}) =>
  projectOf({
    'package.json': JSON.stringify({
      type: 'module',
      dependencies: { hono: '^4.0.0', ...dependencies },
      ...more,
    }),
    ...files,
  });

const installed = (name: string, manifest: object): Files => ({
  [`node_modules/${name}/package.json`]: JSON.stringify(manifest),
});

async function configAfterInit(project: ReturnType<typeof appWith>) {
  await project.must('init', { install: false });
  return project.read('stubsmith.config.ts');
}

describe('packages that are too old', () => {
  const OLD = {
    'drizzle-orm': '^0.33.0',
    'drizzle-kit': '^0.24.2',
    zod: '3.23.8',
    typescript: '^4.9.5',
    vitest: '^0.34.0',
    '@faker-js/faker': '^7.6.0',
  };

  it.each([
    ['package-lock.json', 'npm install'],
    ['pnpm-lock.yaml', 'pnpm add'],
    ['yarn.lock', 'yarn add'],
    ['bun.lock', 'bun add'],
  ])('are all listed at once, with one command, beside %s', async (lock, command) => {
    const project = appWith(OLD, { [lock]: '{}', '.nvmrc': 'v18.20.4\r\n' });

    const refusal = await project.fails('init', { install: false });

    expect(refusal).toContain('has Drizzle ^0.33.0, and generated code needs 0.36 to 0.45.');
    expect(refusal).toContain('has Zod 3.23.8, and generated code needs 3.25 or later.');
    expect(refusal.match(/This project has/g)).toHaveLength(7);
    expect(refusal.match(/Upgrade with: .*/g)).toEqual([
      `Upgrade with: ${command} drizzle-orm@0.45 drizzle-kit@0.31 zod@3.25 typescript@5 vitest@3 @faker-js/faker@9`,
    ]);
    expect(refusal).toContain('Change the version of Node in .nvmrc.');
  });

  it('are upgraded in the catalog that names them', async () => {
    const project = appWith(
      { zod: 'catalog:' },
      { 'pnpm-workspace.yaml': 'catalog: { zod: 3.24.1 }', 'pnpm-lock.yaml': '' },
    );

    expect(await project.fails('init', { install: false })).toContain(
      "Put zod@3.25 into the workspace's catalog, then run: pnpm install",
    );
  });
});

it.each([{ target: 'ES5' }, { module: 'commonjs' }])(
  'asks for a later target with %j',
  async (compilerOptions) => {
    const project = appWith(
      { typescript: '^5.6.0' },
      { 'tsconfig.json': JSON.stringify({ compilerOptions }) },
    );

    expect(await project.fails('init', { install: false })).toContain('compiles to ES5');
  },
);

describe('a drizzle-kit that cannot follow an import with a .js ending', () => {
  const SETTINGS = '{ "dialect": "sqlite", "schema": "./src/schema.ts" }';
  const CONFIG = { 'drizzle.config.ts': `export default ${SETTINGS};\n` };
  const appIn = (module: string, files: Files, more = {}) =>
    appWith(
      { 'drizzle-kit': '0.31.4' },
      {
        'tsconfig.json': JSON.stringify({ compilerOptions: { module } }),
        'src/app.ts': "import { Hono } from 'hono';\nexport const app = new Hono();\n",
        'src/schema.ts': 'export {};\n',
        ...files,
      },
      more,
    );

  async function withModels(project: ReturnType<typeof appIn>) {
    await project.must('init', { install: false });
    for (const name of ['Note', 'Tag'])
      await project.must('make:model', { name, fields: 'title' }, { format: false });
    return project;
  }

  it('gets a loader once, and tsx with it', async () => {
    const project = await withModels(appIn('nodenext', CONFIG));

    expect(project.read('drizzle.config.ts').match(/queueMicrotask\(register\)/g)).toHaveLength(1);
    expect(project.read('drizzle.config.ts')).toContain(CONFIG['drizzle.config.ts']);
    expect(JSON.parse(project.read('package.json')).devDependencies).toHaveProperty('tsx');
  });

  it('gets it by require in a CommonJS config', async () => {
    const files = { 'drizzle.config.cjs': `module.exports = ${SETTINGS};\n` };

    const config = (await withModels(appIn('nodenext', files))).read('drizzle.config.cjs');

    expect(config).toMatch(/require\(.tsx\/cjs.\)/);
    expect(config).not.toMatch(/^import /m);
  });

  it('must be upgraded where the config is JSON', async () => {
    const project = appIn('nodenext', { 'drizzle.config.json': SETTINGS });

    const refusal = await project.fails('init', { install: false });

    expect(refusal).toContain("drizzle.config.json can't register a loader");
    expect(refusal).toContain('Upgrade with: npm install drizzle-kit@0.31.10');
  });

  it.each([
    ['preserve', 'drizzle-kit generate'],
    ['nodenext', 'NODE_OPTIONS="--import tsx" drizzle-kit generate'],
  ])('is left alone with the module setting %s and the script %s', async (module, generate) => {
    const project = await withModels(appIn(module, CONFIG, { scripts: { generate } }));

    expect(project.read('drizzle.config.ts')).toBe(CONFIG['drizzle.config.ts']);
  });
});

describe('the packages that init adds', () => {
  const peerOf = (peerDependencies: object) => installed('plugin', { peerDependencies });

  it.each<[string, object, Files, object]>([
    ['nothing older', {}, {}, { vitest: '^4.1.0', '@faker-js/faker': '^10.2.0', zod: '^4.3.0' }],
    ['Express 4', { express: '^4.21.0', hono: undefined }, {}, { '@types/express': '^4.0.0' }],
    [
      'types of Node that another package brought',
      {},
      installed('@types/node', { version: '24.0.8' }),
      { '@types/node': '^24.0.8' },
    ],
    ['Jest', { jest: '^29.0.0' }, {}, { '@faker-js/faker': '^9.9.0' }],
    ['Vite 5', { vite: '^5.4.0' }, {}, { vitest: '^2.1.9', vite: '^5.4.0' }],
    ['Node 20.15', {}, { '.nvmrc': '20.15.1' }, { vite: '^6.4.0', '@faker-js/faker': '^9.9.0' }],
    ['a peer of Zod 3', { plugin: '1.0.0' }, peerOf({ zod: '^3.19.1' }), { zod: '^3.25.76' }],
  ])('fit a project with %s', async (_, dependencies, files, expected) => {
    const project = appWith(dependencies, files);

    const config = await configAfterInit(project);

    const manifest = JSON.parse(project.read('package.json'));
    expect({ ...manifest.dependencies, ...manifest.devDependencies }).toMatchObject(expected);
    expect(config.includes('zod: 3')).toBe(manifest.dependencies.zod.startsWith('^3'));
  });
});

describe('a range that allows both an old and a recent version', () => {
  const PLACES: Record<string, (version: string) => Files> = {
    node_modules: (version) => installed('zod', { version }),
    'package-lock.json': (version) => ({
      'package-lock.json': JSON.stringify({
        packages: {
          'node_modules/other/node_modules/zod': { version: '3.24.0' },
          'node_modules/zod': { version },
        },
      }),
    }),
    'pnpm-lock.yaml': (version) => ({
      'pnpm-lock.yaml': `importers:\r\n  .:\r\n    dependencies:\r\n      zod:\r\n        specifier: ^3.24.0\r\n        version: ${version}\r\n`,
    }),
    'the yarn.lock of Yarn 1': (version) => ({
      'yarn.lock': `zod@3.24.0:\n  version "3.24.0"\n\nzod@^3.24.0, zod@^3.24.1:\n  version "${version}"\n`,
    }),
    'a later yarn.lock': (version) => ({
      'yarn.lock': `"zod@npm:^3.24.0":\n  version: ${version}\n`,
    }),
    'bun.lock': (version) => ({
      'bun.lock': `{ "packages": { "zod": ["zod@${version}"], "other/zod": ["zod@3.24.0"] } }`,
    }),
  };

  it.each(Object.entries(PLACES))('counts by %s', async (_, filesWith) => {
    const [old, recent] = ['3.24.2', '3.25.76'].map((version) =>
      appWith({ zod: '^3.24.0' }, filesWith(version)),
    );

    expect(await old!.fails('init', { install: false })).toContain('has Zod 3.24.2,');
    expect(await configAfterInit(recent!)).toContain('versions: { zod: 3 }');
    expect(recent!.read('package.json')).toContain('"zod":"^3.24.0"');
  });

  it('passes over an installed copy that the range rules out', async () => {
    const project = appWith({ zod: '^4.1.0' }, installed('zod', { version: '3.22.0' }));

    expect(await configAfterInit(project)).not.toContain('versions');
  });
});

describe('the runtime', () => {
  it.each([
    [{ dev: 'bun run --hot src/index.ts' }, {}, true],
    [{ start: 'NODE_ENV=production bun dist/main.js' }, {}, true],
    [{ test: 'bun test' }, {}, true],
    [{}, { '@types/bun': 'latest' }, true],
    [{ dev: 'tsx watch src/index.ts' }, { '@types/bun': 'latest' }, false],
    [{ start: 'bun run build && node dist/index.js' }, {}, false],
  ])('with the scripts %j and the packages %j is Bun: %s', async (scripts, packages, isBun) => {
    const config = await configAfterInit(appWith(packages, { 'bun.lock': '' }, { scripts }));

    expect(config.includes("runtime: 'bun'")).toBe(isBun);
  });
});
