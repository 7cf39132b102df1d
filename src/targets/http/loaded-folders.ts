import { posix } from 'node:path';
import type { Files } from '../../core/files.js';
import { codeOf, isTest, scriptsIn } from '../../project/survey/sources.js';

/** The value of `dir`, up to the next key or the end of the options. */
const FOLDER_OPTION = /\bdir : (.*?)(?: , \w+ [:,}]| \})/g;
const TEXT = /(['"`])(.*?)\1/g;

function foldersLoadedBy(path: string, code: string): string[] {
  // With a filter, it takes only the files that the project has chosen, so ours can lie beside them.
  if (/\b(matchFilter|scriptPattern) :/.test(code)) return [];
  return [...code.matchAll(FOLDER_OPTION)].flatMap(([, value = '']) => {
    const parts = [...value.matchAll(TEXT)].map(([, , text = '']) => text);
    if (parts.length === 0) return [];
    const start = /dirname|import \. meta/.test(value) ? posix.dirname(path) : '.';
    return posix.join(start, ...parts).replace(/\/$/, '');
  });
}

/** The folders whose scripts the app imports as it starts, through the package `loader`. */
export function loadedFolders(files: Files, source: string, loader: string): string[] {
  return scriptsIn(files, source === '.' ? '' : source)
    .filter((path) => !isTest(path) && files.read(path)?.includes(loader))
    .flatMap((path) => foldersLoadedBy(path, codeOf(files, path)));
}
