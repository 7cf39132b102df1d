import { isNamed, isSameBinding, parseBinding, printSpecifier, readImports } from './imports.js';
import type { Binding, ImportStatement } from './imports.js';
import { codeItems, groupAt } from './items.js';
import { ALPHABETICAL, removeItem, sortedIndex } from './list-edits.js';
import { insertLines, lineStart, nextLine, removeLines, splice } from './splice.js';
import { applyStyle, type Style } from './style.js';
import { isCode, tokenize, type Token } from './tokens.js';

/** Comments that only work, or only make sense, at the very top. */
const FILE_HEADER =
  /^#!|^\/\/\/|^\/\*!|@ts-|@jsx|@license|@file|copyright|spdx|eslint|prettier|@vitest/i;

function rank(from: string): number {
  if (from.startsWith('node:')) return 0;
  if (/^(@\/|~|#|\$)/.test(from)) return 2;
  return from.startsWith('.') ? 3 : 1;
}

const MODULE_ORDERS = [
  ...ALPHABETICAL.map(
    (isBefore) => (a: string, b: string) =>
      rank(a) === rank(b) ? isBefore(a, b) : rank(a) < rank(b),
  ),
  ...ALPHABETICAL,
];

/** The statements that import these names, all from one module. */
export function printImports(bindings: readonly Binding[], style: Style): string {
  const from = `'${bindings[0]?.from.replaceAll("'", "\\'")}'`;
  const named = bindings.filter(isNamed);
  const isType = named.every((binding) => binding.isType);
  const statements = bindings
    .filter((binding) => !isNamed(binding))
    .map(({ imported, local, isType }) => {
      if (imported === '') return `import ${from};`;
      return `import ${isType ? 'type ' : ''}${imported === '*' ? '* as ' : ''}${local} from ${from};`;
    });
  if (named.length > 0) {
    const names = named.map((binding) => printSpecifier(binding, isType));
    statements.push(`import ${isType ? 'type ' : ''}{ ${names.join(', ')} } from ${from};`);
  }
  return applyStyle(statements.join('\n'), style);
}

export function byModule(bindings: readonly Binding[]): Binding[][] {
  const modules = new Map<string, Binding[]>();
  for (const binding of bindings)
    modules.set(binding.from, [...(modules.get(binding.from) ?? []), binding]);
  return [...modules.values()];
}

/** The start of the line at `offset`, or of the comments that sit right on top of it. */
export function aboveComments(source: string, tokens: readonly Token[], offset: number): number {
  let start = offset;
  for (const token of tokens.filter(({ end }) => end <= offset).reverse()) {
    const isAlone = source.slice(lineStart(source, token.start), token.start).trim() === '';
    const isAttached = !/\n\s*\n/.test(source.slice(token.end, start));
    if (isCode(token) || !isAlone || !isAttached || FILE_HEADER.test(token.text)) break;
    start = token.start;
  }
  return lineStart(source, start);
}

/** The start of the first line after `offset` that no token reaches into. */
export function belowLine(source: string, tokens: readonly Token[], offset: number): number {
  let below = nextLine(source, offset);
  for (const { start, end } of tokens) {
    if (start < below && below < end) below = nextLine(source, end);
  }
  return below;
}

/** The imports that come before any other code, directives aside. */
export function leadingImports(tokens: readonly Token[]): ImportStatement[] {
  const code = tokens.filter(isCode);
  let index = code.findIndex(({ kind, text }) => kind !== 'string' && text !== ';');
  return readImports(tokens).filter(({ start, end }) => {
    if (code[index]?.start !== start) return false;
    while ((code[index]?.start ?? Infinity) < end) index++;
    return true;
  });
}

/** Adds whole lines that import from `from`, in order if the file's imports are sorted. */
export function insertImportLines(source: string, from: string, lines: string): string {
  const tokens = tokenize(source);
  const statements = leadingImports(tokens);
  const [first] = statements;
  if (first === undefined) {
    const code = tokens.find(
      (token) => isCode(token) && token.kind !== 'string' && token.text !== ';',
    );
    const offset = code ? aboveComments(source, tokens, code.start) : source.length;
    return insertLines(source, offset, lines, true);
  }

  const modules = statements.map((statement) => statement.from);
  const index = modules.lastIndexOf(from) + 1 || sortedIndex(modules, from, MODULE_ORDERS);
  const previous = statements[index - 1];
  const next = statements[index];
  const joinsNext =
    next && (!previous || (rank(previous.from) !== rank(from) && rank(next.from) === rank(from)));
  if (!joinsNext)
    return insertLines(source, belowLine(source, tokens, (previous ?? first).end), lines);
  // A comment on top of the first import is about the file.
  const offset = previous
    ? aboveComments(source, tokens, next.start)
    : lineStart(source, next.start);
  return insertLines(source, offset, lines);
}

const MANY_MODULES = 10;

/** Sorts modules into the runs that go to one place each, so that the file is read once a run. */
function runsOf(source: string, modules: Binding[][]): Binding[][][] {
  const present = leadingImports(tokenize(source)).map(({ from }) => from);
  const fromOf = (names: Binding[]): string => names[0]?.from ?? '';
  const runs = new Map<string, Binding[][]>();
  const sorted = modules.toSorted((a, b) => (MODULE_ORDERS[0]?.(fromOf(a), fromOf(b)) ? -1 : 1));
  for (const names of sorted) {
    const place = `${rank(fromOf(names))} ${sortedIndex(present, fromOf(names), MODULE_ORDERS)}`;
    runs.set(place, [...(runs.get(place) ?? []), names]);
  }
  return [...runs.values()];
}

/** Imports the names on lines of their own, so that no existing line changes. */
export function addImports(source: string, bindings: readonly Binding[], style: Style): string {
  const modules = byModule(bindings);
  const runs =
    modules.length > MANY_MODULES ? runsOf(source, modules) : modules.map((one) => [one]);
  return runs.reduce((done, run) => {
    const lines = run.map((names) => printImports(names, style)).join('\n');
    return insertImportLines(done, run[0]?.[0]?.from ?? '', lines);
  }, source);
}

/** Removes one imported name, and its statement if that was the last. */
export function removeImport(source: string, binding: Binding): string {
  const isIt = (other: Binding): boolean => isSameBinding(binding, other);
  const tokens = tokenize(source);
  const statement = readImports(tokens).find(({ bindings }) => bindings.some(isIt));
  if (statement === undefined) return source;
  const { start, end, braces, bindings, from } = statement;
  if (bindings.length === 1) return removeLines(source, start, end);

  const group = braces && groupAt(source, braces.start, braces.end);
  const items = group ? codeItems(group) : [];
  const item = items.find(({ parts }) => {
    const words = parts.filter(({ token }) => isCode(token)).map(({ text }) => text);
    return isIt(parseBinding(from, words.join(' ')));
  });
  if (group && item && items.length > 1) return removeItem(source, group, item);

  // What is left is `a, { b }` or `a, * as b`: one side of the comma goes.
  const code = tokens.filter((token) => isCode(token) && token.start >= start && token.end <= end);
  const comma = code.findIndex(({ text }) => text === ',');
  const last = code[code.findIndex(({ kind }) => kind === 'string') - 2];
  return item || binding.imported === '*'
    ? splice(source, code[comma]?.start ?? end, last?.end ?? end)
    : splice(source, code[comma - 1]?.start ?? end, code[comma + 1]?.start ?? end);
}
