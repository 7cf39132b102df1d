import { posix } from 'node:path';
import { isScript } from '../../core/files.js';
import type { SharedEntry } from '../../project/records.js';
import { specifierOf } from '../../render/specifier.js';
import { linksOf } from '../../source/syntax/module-links.js';
import { splice } from '../../source/syntax/splice.js';
import { stringContent } from '../../source/syntax/tokens.js';
import type { Project } from '../project.js';
import type { Moves } from './find.js';

/** How the file that was at `path` names a module after the moves. */
function specifierAfter(project: Project, moves: Moves, path: string, specifier: string): string {
  const place = moves.get(path) ?? path;
  const meanings = project.sources.meanings(path, specifier);
  const target = meanings.map((meaning) => moves.get(meaning)).find(Boolean);
  if (target !== undefined) return specifierOf(`/${target}`, place, project.conventions);
  if (place === path || !specifier.startsWith('.')) return specifier;
  const module = posix.join('/', posix.dirname(path), specifier);
  return posix.relative(posix.join('/', posix.dirname(place)), module).replace(/^(?!\.\.\/)/, './');
}

/** Our text for the file at `path`, with its imports as they must be after the moves. */
export function repoint(project: Project, moves: Moves, path: string, text: string): string {
  if (moves.size === 0 || !isScript(path)) return text;
  return linksOf(text).specifiers.reduceRight((done, token) => {
    const specifier = specifierAfter(project, moves, path, stringContent(token));
    if (specifier === stringContent(token)) return done;
    return splice(done, token.start + 1, token.end - 1, specifier.replace(/['"\\]/g, '\\$&'));
  }, text);
}

export function repointEntry(project: Project, moves: Moves, entry: SharedEntry): SharedEntry {
  if (moves.size === 0) return entry;
  const { path, text } = entry;
  const imports = Object.entries(entry.imports).map(
    ([specifier, names]) => [specifierAfter(project, moves, path, specifier), names] as const,
  );
  return {
    ...entry,
    path: moves.get(path) ?? path,
    text: repoint(project, moves, path, text),
    imports: Object.fromEntries(imports),
  };
}
