import { posix } from 'node:path';
import type { Conventions } from '../core/conventions.js';
import { isScript, type Files } from '../core/files.js';
import { readImports } from '../source/syntax/imports.js';
import { tokenize } from '../source/syntax/tokens.js';
import { fileOf } from './specifier.js';

/** What a stub of the user's or of a plugin gave. Its imports are checked once all files are made. */
export interface StubResult {
  /** The stub's file, and those of its partials that aren't ours. */
  origins: string[];
  destination: string;
  text: string;
  /** Whether `text` is the whole file, and not a piece of a shared one. */
  isFile: boolean;
  /** The modules that it imports, as they were written. */
  modules: string[];
}

function hasModule(files: Files, path: string): boolean {
  const stem = path.replace(/\.[cm]?[jt]sx?$/, '');
  const endings = ['.ts', '.tsx', '.mts', '.cts', '.d.ts', '.js', '.jsx', '/index.ts', '/index.js'];
  return [path, ...endings.map((ending) => stem + ending)].some(
    (file) => !/^(\.\.|\/)/.test(posix.normalize(file)) && files.exists(file),
  );
}

/** Outside `{{#imports}}`, `~/` is ordinary text, which works only where it is the project's alias. */
function untranslatedImports(result: StubResult, files: Files, { imports }: Conventions): string[] {
  if (!isScript(result.destination) || !result.text.includes('~/')) return [];
  const modules = readImports(tokenize(result.text))
    .map(({ from }) => from)
    .filter((from) => from.startsWith('~/'));
  const { alias } = imports;
  if (alias?.prefix === '~/')
    return modules.filter((from) => !hasModule(files, posix.join(alias.folder, from.slice(2))));
  return files.read('tsconfig.json')?.includes('"~/') ? [] : modules;
}

/** Notices of what is most likely a slip in a stub: no text at all, or an import of no file. */
export function noticesOfMistakes(
  result: StubResult,
  files: Files,
  conventions: Conventions,
): string[] {
  const { origins, destination, text, isFile, modules } = result;
  const stub = `The stub ${origins.join(', or ')}`;
  const missing = modules.flatMap((module) => {
    const file = fileOf(module, conventions);
    if (file === undefined || hasModule(files, file)) return [];
    return `${stub} imports ${module}, but there is no ${file}. Start at the project's root, as in ~/src/db/client.ts.`;
  });
  const untranslated = untranslatedImports(result, files, conventions).map(
    (module) =>
      `${stub} imports ${module}, which names no file. Put the line inside {{#imports}}…{{/imports}}, with a path such as ~/src/db/client.ts.`,
  );
  const empty = isFile ? `${destination} is empty` : `it adds nothing to ${destination}`;
  return [
    ...(text.trim() === '' ? [`${stub} gives no text, so ${empty}.`] : []),
    ...missing,
    ...untranslated,
  ];
}
