import type { Dirent } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { inputError } from '../core/errors.js';
import type { FileSystem } from '../tree/file-system.js';

/** Where a command was started. */
export interface Location {
  cwd: string;
  /** The nearest folder with a package.json, or `cwd` when there is none. */
  root: string;
  /** Whether a missing base app may be laid in `cwd` without being asked for. */
  mayLayBase: boolean;
}

/** What a new repository holds before there is a project in it. */
const IGNORED = /^(\.git(ignore|attributes)?|\.DS_Store|readme(\.\w+)?|licen[cs]e(\.\w+)?)$/i;
const OURS = /^(\.stubsmith|stubsmith\.config\.\w+)$/;
/** Set up ahead of the first run, or the lock of a run that is just starting. */
const PREPARED = /^(\.stubsmith|stubsmith(\.config\.\w+)?|stubs|draft\.(ya?ml|json))$/;

function namesIn(folder: string, fs: FileSystem): string[] {
  return (fs.readdirSync(folder, { withFileTypes: true }) as Dirent[]).map(({ name }) => name);
}

function nearestPackage(folder: string, fs: FileSystem): string | undefined {
  if (fs.existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? undefined : nearestPackage(dirname(folder), fs);
}

/** `draft` is a file that the command reads, which doesn't make its folder any less empty. */
export function findLocation(start: string, fs: FileSystem, draft?: string): Location {
  const cwd = resolve(start);
  if (!fs.existsSync(cwd) || !fs.statSync(cwd).isDirectory()) {
    throw inputError(`There is no folder ${cwd}.`, 'Check --cwd.');
  }
  const root = nearestPackage(cwd, fs) ?? cwd;
  const isEmpty = (): boolean =>
    namesIn(cwd, fs).every((name) => IGNORED.test(name) || PREPARED.test(name) || name === draft);
  const isInsideOurs = (): boolean =>
    root !== cwd && namesIn(root, fs).some((name) => OURS.test(name));
  const mayLayBase = fs.existsSync(join(cwd, 'package.json')) || (isEmpty() && !isInsideOurs());
  return { cwd, root, mayLayBase };
}
