import { isSameModule } from './bindings.js';
import type { Outline, Statement } from './outline.js';
import { codeKey } from './syntax/items.js';
import {
  closingBracket,
  isCode,
  joinTexts,
  referencedNames,
  stringContent,
  type Range,
  type Token,
} from './syntax/tokens.js';

/** A statement such as `routes.route('/posts', postController)`. */
export interface Call {
  variable: string;
  /** `routes.route` */
  callee: string;
  /** The first argument, if it is a string. */
  label: string | undefined;
}

export function callOf({ code, declares }: Statement): Call | undefined {
  const open = code.findIndex(({ text }) => text === '(');
  const path = code.slice(0, Math.max(open, 0));
  const isPath = path.every(({ kind, text }, at) =>
    at % 2 === 0 ? kind === 'word' : text === '.',
  );
  const variable = path[0]?.text;
  if (variable === undefined || !isPath || declares.length > 0) return undefined;
  if (/^(if|for|while|switch|import)$/.test(variable)) return undefined;
  const first = code[open + 1];
  const label = first?.kind === 'string' ? stringContent(first) : undefined;
  return { variable, callee: joinTexts(path, ''), label };
}

/** The module of an `export … from` statement. */
export function reExportOf({ code }: Statement): string | undefined {
  const index = code.findIndex(({ kind }) => kind === 'string');
  const specifier = code[index];
  const isReExport = code[0]?.text === 'export' && code[index - 1]?.text === 'from';
  return isReExport && specifier ? stringContent(specifier) : undefined;
}

/** The statement of the file that says the same, whatever its layout, quotes and comments. */
export function findSame(file: Outline, wanted: Statement): Statement | undefined {
  const module = reExportOf(wanted);
  const keyOf = ({ text }: Statement): string => {
    const key = codeKey(text, { comments: false });
    return module === undefined ? key : key.replace(/"[^"]*"/, '');
  };
  const key = keyOf(wanted);
  // A quick test first, as a shared file may have hundreds of statements.
  const words = ({ code }: Statement): string =>
    code.reduce((all, { kind, text }) => (kind === 'word' ? all + text : all), '');
  const wantedWords = words(wanted);
  return file.statements.find(
    (statement) =>
      words(statement) === wantedWords &&
      (module === undefined || isSameModule(file.path, module, reExportOf(statement) ?? '')) &&
      keyOf(statement) === key,
  );
}

/** The statement that declares one of the same names. A type may share its name with a value. */
export function findDeclaration(file: Outline, wanted: Statement): Statement | undefined {
  const space = ({ code }: Statement): string | undefined => {
    const keyword = code.find(({ text }) => !/^(export|declare|default)$/.test(text))?.text ?? '';
    if (/^(type|interface)$/.test(keyword)) return 'type';
    return /^(const|let|var|function|async)$/.test(keyword) ? 'value' : undefined;
  };
  return file.statements.find(
    (statement) =>
      statement.declares.some((name) => wanted.declares.includes(name)) &&
      (space(statement) ?? space(wanted)) === (space(wanted) ?? space(statement)),
  );
}

function argumentsAt(code: readonly Token[], open: number): Token[] {
  const rest = code.slice(open);
  const close = closingBracket(rest, 0);
  return rest.slice(0, close);
}

/** The path that a call mounts at: its first argument, or its `prefix` option. */
function mountPathIn(given: readonly Token[]): string | undefined {
  const path = given.find(
    ({ kind }, at) => kind === 'string' && (at === 1 || given[at - 2]?.text === 'prefix'),
  );
  return path && stringContent(path);
}

/** The names of `imports` that a statement uses. */
function importsUsedBy({ code }: Statement, imports: readonly string[]): string[] {
  const used = referencedNames(code);
  return imports.filter((name) => used.has(name));
}

/**
 * The statement that mounts the same controller at the same path, though the user has wrapped it,
 * given it middleware, or chained it to another call.
 */
export function findMount(
  file: Outline,
  wanted: Statement,
  imports: string[],
): Statement | undefined {
  const method = callOf(wanted)?.callee.split('.').at(-1);
  const open = wanted.code.findIndex(({ text }) => text === '(');
  const path = mountPathIn(argumentsAt(wanted.code, open));
  const names = importsUsedBy(wanted, imports);
  if (method === undefined || path === undefined || names.length === 0) return undefined;

  return file.statements.find(({ code }) =>
    code.some((token, index) => {
      if (token.text !== '(' || code[index - 1]?.text !== method) return false;
      const given = argumentsAt(code, index);
      return mountPathIn(given) === path && names.every((name) => referencedNames(given).has(name));
    }),
  );
}

/** The file's version of `wanted`, which the user may have edited. */
export function findVersion(
  file: Outline,
  wanted: Statement,
  imports: string[],
): Statement | undefined {
  const found =
    findSame(file, wanted) ?? findDeclaration(file, wanted) ?? findMount(file, wanted, imports);
  if (found !== undefined || callOf(wanted) === undefined) return found;
  // Only one entry uses a controller, so a statement that uses it is this route at another path.
  const own = importsUsedBy(wanted, imports).filter((name) =>
    /(controller|router|routes)\d*$/i.test(name),
  );
  return file.statements.find(
    (statement) => !statement.isImport && importsUsedBy(statement, own).length > 0,
  );
}

/** The range of a statement, with the comments around it that came with the entry. */
export function rangeWithComments(file: Outline, { start, end }: Range, entry: Outline): Range {
  const keyOf = ({ text }: Token): string => codeKey(text, { comments: true });
  const comments = new Set(entry.tokens.filter((token) => !isCode(token)).map(keyOf));
  const isOurs = (token: Token | undefined): token is Token =>
    token !== undefined && !isCode(token) && comments.has(keyOf(token));

  let first = file.tokens.findIndex((token) => token.start >= start);
  while (isOurs(file.tokens[first - 1])) first--;
  const next = file.tokens.find((token) => token.start >= end);
  const hasTail = isOurs(next) && !file.source.slice(end, next.start).includes('\n');
  return { start: file.tokens[first]?.start ?? start, end: hasTail ? next.end : end };
}
