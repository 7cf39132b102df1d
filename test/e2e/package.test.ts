import { execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { repository } from '../support/app.js';

// An install on a new machine has no cache to draw on.
vi.setConfig({ testTimeout: 600_000, hookTimeout: 600_000 });

const scratch = mkdtempSync(join(tmpdir(), 'stubsmith-package-'));
const source = join(scratch, 'source');
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// npm puts this repository's programs and settings into the environment of its scripts.
const { PATH = '', ...inherited } = process.env;
const ownPath = PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'));
const env = Object.fromEntries(
  Object.entries(inherited).filter(
    ([name]) =>
      !/^(VITEST|NODE_ENV|npm_(package|lifecycle|config_local)|.*DATABASE_URL)/.test(name),
  ),
);

/** Runs a line that must succeed, with the programs of the `installs` folders on its path. */
function sh(line: string, cwd: string, ...installs: string[]): string {
  const bins = installs.map((folder) => join(folder, 'node_modules/.bin'));
  try {
    return execSync(line, {
      cwd,
      env: { ...env, NO_COLOR: '1', PATH: [...bins, ...ownPath].join(delimiter) },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  } catch (error) {
    throw new Error(`${line}\n${(error as { output: string[] }).output.join('')}`, {
      cause: error,
    });
  }
}

function folder(name: string, files: Record<string, string> = {}): string {
  const root = join(scratch, name);
  mkdirSync(root);
  for (const [path, text] of Object.entries(files)) writeFileSync(join(root, path), text);
  return root;
}

const INSTALL = 'npm install --prefer-offline --no-audit --no-fund';

function install(name: string, what: string): string {
  const root = folder(name, { 'package.json': '{ "type": "module" }' });
  sh(`${INSTALL} ${what}`, root);
  return root;
}

const CONFIG = `import { code, defineConfig, defineFieldType } from 'stubsmith';

const phone = defineFieldType({ name: 'phone', extends: 'string(16)', rule: () => code('z.e164()') });

export default defineConfig({ fieldTypes: [phone] });
`;

/** The main job, then a run that needs the config, Prettier and ts-morph. */
function generate(name: string, ...installs: string[]): string {
  const app = folder(name);
  sh('stubsmith make:resource Post --fields="title:string,category:belongsTo"', app, ...installs);
  expect(readdirSync(app)).toEqual(
    expect.arrayContaining([
      '.env',
      '.env.example',
      '.gitignore',
      '.prettierrc.json',
      '.stubsmith',
    ]),
  );

  writeFileSync(join(app, 'stubsmith.config.ts'), CONFIG);
  writeFileSync(join(app, 'src/routes.ts'), "routes.get('/health', (c) => c.text('ok'));\n", {
    flag: 'a',
  });
  sh('stubsmith make:resource Contact phone:phone', app, ...installs);
  expect(readFileSync(join(app, 'src/validators/contact.ts'), 'utf8')).toContain('z.e164()');
  return app;
}

let tarball: string;
beforeAll(() => {
  const isSource = (path: string) =>
    !/^(\.git|node_modules|dist|demo|\.tmp)$/.test(relative(repository, path));
  cpSync(repository, source, { recursive: true, filter: isSource });
  sh(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm source',
    source,
  );
  symlinkSync(join(repository, 'node_modules'), join(source, 'node_modules'), 'junction');
  tarball = join(scratch, sh('npm pack --silent --pack-destination ..', source).trim());
});

describe('installed from npm pack', () => {
  let packed: string;
  beforeAll(() => void (packed = install('packed', JSON.stringify(tarball))));

  it('is clean for publint', () => {
    expect(sh(`publint run --strict ${JSON.stringify(tarball)}`, scratch, repository)).toContain(
      'All good',
    );
  });

  it.each(['NodeNext', 'Preserve'])('has declarations that compile with module %s', (module) => {
    const usage = `${CONFIG}\nexport * as api from 'stubsmith';\nexport * as testing from 'stubsmith/testing';\n`;
    writeFileSync(join(packed, 'usage.ts'), usage);
    const tsc = JSON.stringify(join(repository, 'node_modules/typescript/bin/tsc'));
    expect(
      sh(`node ${tsc} --noEmit --strict --target ES2022 --module ${module} usage.ts`, packed),
    ).toBe('');
  });

  it('generates an app that installs and passes its tests, on this Node and on later LTS lines', () => {
    const app = generate('app', packed);
    sh(INSTALL, app);
    expect(existsSync(join(app, 'node_modules/stubsmith'))).toBe(false);
    expect(sh('npm run typecheck && npm run db:migrate && npm test', app)).toMatch(
      /Test Files +4 passed/,
    );

    for (const major of [24, 26]) {
      const lts = install(`node-${major}`, `node@${major}`);
      expect(sh('node --version', app, lts)).toMatch(`v${major}.`);
      const again = generate(`app-on-${major}`, lts, packed);
      symlinkSync(join(app, 'node_modules'), join(again, 'node_modules'), 'junction');
      expect(sh('tsx src/db/migrate.ts && vitest run', again, lts, again)).toMatch(
        /Test Files +4 passed/,
      );
    }
  });
});

it('builds itself when installed from a git URL, and runs', () => {
  const installed = install('from-git', `git+${pathToFileURL(source).href}`);
  expect(existsSync(join(generate('app-from-git', installed), 'src/models/contact.ts'))).toBe(true);
});
