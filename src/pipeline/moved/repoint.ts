import { posix } from 'node:path';
import type { GeneratedFile, SharedEntry } from '../../project/records.js';
import { specifierOf } from '../../render/specifier.js';
import { isScript } from '../../core/files.js';
import { linksOf } from '../../source/syntax/module-links.js';
import { splice } from '../../source/syntax/splice.js';
import { stringContent } from '../../source/syntax/tokens.js';
import { textOf } from '../place.js';
import type { Run } from '../run.js';
import type { Moves } from './find.js';

/** How the file that was at `path` names a module after the moves. */
function specifierAfter(run: Run, moves: Moves, path: string, specifier: string): string {
  const place = moves.get(path) ?? path;
  const meanings = run.sources.meanings(path, specifier);
  const target = meanings.map((meaning) => moves.get(meaning)).find(Boolean);
  if (target !== undefined) return specifierOf(`/${target}`, place, run.conventions);
  if (place === path || !specifier.startsWith('.')) return specifier;
  const module = posix.join('/', posix.dirname(path), specifier);
  return posix.relative(posix.join('/', posix.dirname(place)), module).replace(/^(?!\.\.\/)/, './');
}

/** Our text for the file at `path`, with its imports as they must be after the moves. */
export function repoint(run: Run, moves: Moves, path: string, text: string): string {
  if (moves.size === 0 || !isScript(path)) return text;
  return linksOf(text).specifiers.reduceRight((done, token) => {
    const specifier = specifierAfter(run, moves, path, stringContent(token));
    if (specifier === stringContent(token)) return done;
    return splice(done, token.start + 1, token.end - 1, specifier.replace(/['"\\]/g, '\\$&'));
  }, text);
}

export function repointFile(
  run: Run,
  moves: Moves,
  path: string,
  file: GeneratedFile,
): GeneratedFile {
  const text = textOf(file);
  const repointed = repoint(run, moves, path, text);
  return repointed === text ? file : { hash: '', lines: repointed.split('\n') };
}

export function repointEntry(run: Run, moves: Moves, entry: SharedEntry): SharedEntry {
  if (moves.size === 0) return entry;
  const { path, text } = entry;
  const imports = Object.entries(entry.imports).map(
    ([specifier, names]) => [specifierAfter(run, moves, path, specifier), names] as const,
  );
  return {
    ...entry,
    path: moves.get(path) ?? path,
    text: repoint(run, moves, path, text),
    imports: Object.fromEntries(imports),
  };
}
