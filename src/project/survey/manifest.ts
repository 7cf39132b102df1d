import { LOCKS } from 'package-manager-detector/constants';
import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { readJson } from '../../core/text.js';
import { foldersUp } from './sources.js';
import { findWorkspace } from './workspace.js';

/** What package.json says. */
export interface Manifest {
  type?: string;
  scripts: Record<string, string>;
  /** Dependencies of every kind, with their ranges. */
  packages: Record<string, string>;
}

interface PackageJson extends Partial<Manifest> {
  version?: string;
  packageManager?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const readPackageJson = (files: Files, folder: string): PackageJson =>
  readJson(files, `${folder}package.json`) ?? {};

export function readManifest(files: Files): Manifest {
  const { type, scripts = {}, dependencies, devDependencies } = readPackageJson(files, '');
  return { type, scripts, packages: { ...devDependencies, ...dependencies } };
}

/** Whether the package is installed in production too. */
export const shipsWith = (files: Files, name: string): boolean =>
  name in (readPackageJson(files, '').dependencies ?? {});

/** The range that package.json asks for, with a catalog or a workspace's package looked up. */
export function rangeOf(files: Files, root: string, name: string): string | undefined {
  const range = readManifest(files).packages[name];
  const [, protocol, rest = ''] = /^(catalog|workspace):(.*)/.exec(range ?? '') ?? [];
  const workspace = protocol === undefined ? undefined : findWorkspace(files, root);
  if (protocol === 'catalog') return workspace?.catalogRange(rest.trim(), name) ?? range;
  const folder = workspace?.packages.get(name);
  return (folder && readPackageJson(files, `${folder}/`).version) || range;
}

/** Where a folder has the lock files of several, the earlier one wins. */
const MANAGERS = ['pnpm', 'yarn', 'bun', 'npm'] as const;

/**
 * In a workspace, the lock file is in a folder above. package-manager-detector knows the lock
 * files, but its `detect` looks at the real disk only, and so misses a project in memory.
 */
export function packageManagerOf(files: Files, root: string): Conventions['packageManager'] {
  for (const folder of foldersUp(files, root)) {
    const declared = readPackageJson(files, folder).packageManager?.split('@')[0];
    const locks = Object.keys(LOCKS).filter((file) => files.exists(folder + file));
    const found =
      MANAGERS.find((name) => name === declared) ??
      MANAGERS.find((name) => locks.some((file) => LOCKS[file] === name));
    if (found) return found;
  }
  return 'npm';
}

/** The script that `npm init` writes runs no tests. */
export function testRunnerOf({ scripts, packages }: Manifest): 'vitest' | 'other' | undefined {
  const commands = Object.entries(scripts)
    .filter(([name, command]) => /^test\b/.test(name) && !command.includes('no test specified'))
    .map(([, command]) => command);
  const hasOther =
    ['jest', 'mocha', 'ava', 'tap', 'jasmine'].some((name) => name in packages) ||
    commands.some((command) => /--test\b|\bbun test\b/.test(command));
  if (hasOther) return 'other';
  if ('vitest' in packages || commands.some((command) => command.includes('vitest')))
    return 'vitest';
  return commands.length > 0 ? 'other' : undefined;
}
