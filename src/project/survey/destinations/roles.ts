import { posix } from 'node:path';
import type { Files } from '../../../core/files.js';
import { singularOf } from '../../../core/names.js';
import { codeOf, isTest, isTypeScript, scriptsIn, withoutEnding } from '../sources.js';

/** What projects call the files of each generator. Of several in one project, the earlier wins. */
const WORDS = {
  model: ['entity', 'table', 'model'],
  validator: ['validator', 'validation', 'schema', 'dto'],
  transformer: ['transformer', 'serializer', 'presenter', 'mapper'],
  policy: ['policy'],
  controller: ['controller', 'handler', 'route', 'router', 'endpoint'],
  factory: ['factory'],
  service: ['service'],
  repository: ['repository', 'repo'],
  seeder: ['seeder', 'seed'],
  middleware: ['middleware'],
} satisfies Record<string, string[]>;

export type Role = keyof typeof WORDS;

export const ROLES = Object.keys(WORDS) as Role[];

/** A file's name in parts: `blog-posts`, `.` and `routes`. The name or the word may be empty. */
export interface FileName {
  name: string;
  separator: string;
  word: string;
}

export interface SourceFile extends FileName {
  path: string;
  folder: string;
}

/** The singular in lower case, so that `BlogPosts` and `blog-post` compare as equal. */
export const baseForm = (text: string): string => singularOf(text).snake;

export function roleOf(word: string): Role | undefined {
  const base = baseForm(word);
  return ROLES.find((role) => WORDS[role].includes(base));
}

/** Lower for a word that fits the role better. */
export function rankOf(role: Role, word: string): number {
  const rank = WORDS[role].indexOf(baseForm(word));
  return rank === -1 ? WORDS[role].length : rank;
}

function splitName(stem: string): FileName {
  const [, name, separator, word] =
    /^(.+)(\.)([^.]+)$/.exec(stem) ?? /^(.+)([_-]|(?=[A-Z]))([A-Za-z]+)$/.exec(stem) ?? [];
  if (name && word && (separator === '.' || roleOf(word)))
    return { name, separator: separator ?? '', word };
  const isWord = stem === 'index' || roleOf(stem) !== undefined;
  return { name: isWord ? '' : stem, separator: '.', word: isWord ? stem : '' };
}

export function sourceFile(path: string): SourceFile {
  const stem = posix.basename(withoutEnding(path));
  return { path, folder: posix.dirname(path), ...splitName(stem) };
}

/** The TypeScript below the source root, without tests. */
export function sourceFiles(files: Files, source: string): SourceFile[] {
  return scriptsIn(files, source === '.' ? '' : source)
    .filter((path) => isTypeScript(path) && !isTest(path))
    .map(sourceFile);
}

export function declaresRoutes(files: Files, { path }: SourceFile): boolean {
  return /\. (get|post|put|patch|delete) \( ['"`]\//.test(codeOf(files, path));
}

/** The value that comes up most often. Of equals, the first. */
export function commonest<T>(values: readonly T[], keyOf: (value: T) => string): T | undefined {
  const counts = new Map<string, number>();
  for (const key of values.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return values.find((value) => counts.get(keyOf(value)) === most);
}
