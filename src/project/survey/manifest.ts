import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { readJson } from '../../core/text.js';
import { foldersUp } from './sources.js';

/** What package.json says. */
export interface Manifest {
  type?: string;
  scripts: Record<string, string>;
  /** Dependencies of every kind, with their ranges. */
  packages: Record<string, string>;
}

interface Saved extends Partial<Manifest> {
  version?: string;
  packageManager?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

const readSaved = (files: Files, folder: string): Saved =>
  readJson(files, `${folder}package.json`) ?? {};

export function readManifest(files: Files): Manifest {
  const { type, scripts = {}, dependencies, devDependencies } = readSaved(files, '');
  return { type, scripts, packages: { ...devDependencies, ...dependencies } };
}

/** The version that package.json asks for, or the installed one where it names none. */
export function versionOf(files: Files, root: string, name: string): number[] | undefined {
  const range = readManifest(files).packages[name];
  if (range === undefined) return undefined;
  const installed = (): string | undefined =>
    foldersUp(files, root)
      .map((folder) => readSaved(files, `${folder}node_modules/${name}/`).version)
      .find(Boolean);
  const version = /^[\^~=v]?\d[^|]*$/.test(range) ? range : installed();
  return version?.match(/\d+/g)?.slice(0, 2).map(Number);
}

const MANAGER_FILES: [string, Conventions['packageManager']][] = [
  ['pnpm-lock.yaml', 'pnpm'],
  ['pnpm-workspace.yaml', 'pnpm'],
  ['yarn.lock', 'yarn'],
  ['bun.lock', 'bun'],
  ['bun.lockb', 'bun'],
  ['package-lock.json', 'npm'],
];

/** In a workspace, the lock file is in a folder above. */
export function packageManagerOf(files: Files, root: string): Conventions['packageManager'] {
  for (const folder of foldersUp(files, root)) {
    const declared = readSaved(files, folder).packageManager?.split('@')[0];
    const found =
      MANAGER_FILES.find(([, manager]) => manager === declared) ??
      MANAGER_FILES.find(([file]) => files.exists(folder + file));
    if (found) return found[1];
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
