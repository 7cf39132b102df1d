import { posix } from 'node:path';
import type { Files } from '../../core/files.js';
import { isCode, joinTexts, tokenize } from '../../source/syntax/tokens.js';

const NOT_SOURCE = /(^|\/)(dist|build|out|coverage|public|vendor|stubs|stubsmith)$/;
const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;
const TEST = /(^|\/)(tests?|spec|e2e|__tests__|__mocks__|api-tests)\/|\.(test|spec)\.\w+$/;

export const isTest = (path: string): boolean => TEST.test(path);
export const isHidden = (path: string): boolean => posix.basename(path).startsWith('.');
export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
export const withoutEnding = (path: string): string => path.replace(SCRIPT, '');

/** Deep enough for any project, and an end to a link that leads back up. */
const MAX_DEPTH = 12;

/** The files below a folder, nearest first. Hidden folders and installed packages are left out. */
export function* filesBelow(
  files: Files,
  folder: string,
  enters: (folder: string) => boolean = () => true,
  depth = MAX_DEPTH,
): Generator<string> {
  const names = files.list(folder);
  for (const name of names) if (!name.endsWith('/')) yield posix.join(folder, name);
  for (const name of depth > 0 ? names : []) {
    if (!name.endsWith('/') || name.startsWith('.') || name === 'node_modules/') continue;
    const child = posix.join(folder, name.slice(0, -1));
    if (enters(child)) yield* filesBelow(files, child, enters, depth - 1);
  }
}

/** The scripts below a folder, nearest first. Built files and other packages are left out. */
export function scriptsIn(files: Files, folder = '', depth = 8): string[] {
  const isSource = (child: string): boolean =>
    !NOT_SOURCE.test(child) && !files.exists(`${child}/package.json`);
  return [...filesBelow(files, folder, isSource, depth)].filter((path) => SCRIPT.test(path));
}

/** A file's code without its comments, with one space between tokens. */
export function codeOf(files: Pick<Files, 'read'>, path: string): string {
  return joinTexts(tokenize(files.read(path) ?? '').filter(isCode));
}

/** The project's folder and those above it, up to the root of its repository. */
export function foldersUp(files: Files, root: string): string[] {
  const folders = root
    .split(/[\\/]/)
    .filter(Boolean)
    .map((_, levels) => '../'.repeat(levels));
  const top = folders.findIndex((folder) => files.exists(`${folder}.git`));
  return top === -1 ? folders : folders.slice(0, top + 1);
}
