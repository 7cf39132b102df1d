import { dirname, join, resolve } from 'node:path';
import { inputError } from '../core/errors.js';
import { readFolder, type FileSystem } from '../tree/file-system.js';

/** Where a command was started. */
export interface Location {
  cwd: string;
  /** The nearest folder with a package.json, or `cwd` when there is none. */
  root: string;
  /** Whether a missing base app may be laid in `cwd` without being asked for. */
  mayLayBase: boolean;
  /** The one app of the workspace, for a command that was started at its top or with its tables. */
  app?: string;
}

/** What a new repository holds before there is a project in it. The folder still counts as empty. */
const IGNORED = /^(\.git(ignore|attributes)?|\.DS_Store|readme(\.\w+)?|licen[cs]e(\.\w+)?)$/i;
const OURS = /^(\.stubsmith|stubsmith\.config\.\w+)$/;
/** What a user may set up before the first run, and the folder of a starting run's lock. */
const PREPARED = /^(\.stubsmith|stubsmith(\.config\.\w+)?|stubs|draft\.(ya?ml|json))$/;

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
    readFolder(fs, cwd).every(
      ({ name }) => IGNORED.test(name) || PREPARED.test(name) || name === draft,
    );
  const isInsideOurs = (): boolean =>
    root !== cwd && readFolder(fs, root).some(({ name }) => OURS.test(name));
  const mayLayBase = fs.existsSync(join(cwd, 'package.json')) || (isEmpty() && !isInsideOurs());
  return { cwd, root, mayLayBase };
}
