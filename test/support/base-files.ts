import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { code } from '../../src/core/code.js';
import type { Conventions } from '../../src/core/conventions.js';
import type { DialectName } from '../../src/core/dialect.js';
import type { Files } from '../../src/core/files.js';
import { defaultConventions } from '../../src/project/setup.js';
import { createStubs } from '../../src/render/index.js';
import { httpTargets } from '../../src/targets/http/index.js';
import { disk } from '../../src/tree/disk.js';
import { Tree } from '../../src/tree/tree.js';

export const repository = join(import.meta.dirname, '../..');

/** A new folder inside the repository, from where its packages resolve. The caller removes it. */
export function scratchFolder(prefix: string): string {
  mkdirSync(join(repository, '.tmp'), { recursive: true });
  return mkdtempSync(join(repository, '.tmp', prefix));
}

export function writeIn(root: string, path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

export function filesIn(root: string): Files {
  const exists = (path: string) => existsSync(join(root, path));
  return {
    exists,
    read: (path) => (exists(path) ? readFileSync(join(root, path), 'utf8') : undefined),
    list: (folder) =>
      (exists(folder) ? readdirSync(join(root, folder)) : [])
        .map((name) => (statSync(join(root, folder, name)).isDirectory() ? `${name}/` : name))
        .sort(),
    write: (path, text) => writeIn(root, path, text),
    delete: (path) => rmSync(join(root, path)),
  };
}

/** Renders some of a database's base files into a folder, with those that they import. */
export function layBaseFiles(
  root: string,
  database: DialectName,
  paths: string[],
  except: string[] = [],
  settings: Partial<Conventions> = {},
): void {
  const conventions: Conventions = {
    ...defaultConventions(httpTargets),
    database,
  };
  const stubs = createStubs({ files: new Tree(root, disk), conventions, packages: [] });
  const data = {
    app: {
      name: 'app',
      hasSubsecNow: false,
      hasOldLibrary: false,
      hasKeysApart: false,
      hasDotenv: false,
      isForTestsOnly: false,
      isSynchronous: false,
      hasOneConnection: false,
      mayReadJsonAsText: false,
      typeCheck: { refusesEsmImports: false, wantsBrackets: false },
      uses: {
        constraints: true,
        cascades: true,
        storedForms: true,
        nestedValues: true,
        seeding: true,
      },
      signIn: { kind: 'token', isTheirs: false, betterAuth: undefined },
    },
    paths: { migrations: 'drizzle', schema: 'src/db/schema.ts' },
    project: { ...conventions, ...settings },
  };
  const destinations = new Set(paths);
  function onImport(imports: object) {
    for (const module of Object.keys(imports))
      if (module.startsWith('~/') && !except.includes(module.slice(2)))
        destinations.add(module.slice(2));
  }
  for (const destination of destinations) {
    const options = { destination, print: () => code(''), printers: [], onImport };
    writeIn(root, destination, stubs.render(`base/${destination}.hbs`, data, options));
  }
}
