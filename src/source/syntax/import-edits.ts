import { isNamed, isSameBinding, parseBinding, printSpecifier, readImports } from './imports.js';
import type { Binding, ImportStatement } from './imports.js';
import { codeItems, groupAt } from './items.js';
import { ALPHABETICAL, removeItem, sortedIndex, type Order } from './list-edits.js';
import { insertLines, lineStart, nextLine, removeLines, splice } from './splice.js';
import { applyStyle, type Style } from './style.js';
import { isCode, joinTexts, tokenize, type Token } from './tokens.js';

/** Comments that only work, or only make sense, at the very top. */
const FILE_HEADER =
  /^#!|^\/\/\/|^\/\*!|@ts-|@jsx|@license|@file|copyright|spdx|eslint|prettier|@vitest/i;

/** The usual groups of imports: Node's modules, packages, aliases, relative paths. */
function rank(from: string): number {
  if (from.startsWith('node:')) return 0;
  if (/^(@\/|~|#|\$)/.test(from)) return 2;
  return from.startsWith('.') ? 3 : 1;
}

function inGroups(isBefore: Order): Order {
  return (a, b) => (rank(a) === rank(b) ? isBefore(a, b) : rank(a) < rank(b));
}

const MODULE_ORDERS = [...ALPHABETICAL.map(inGroups), ...ALPHABETICAL];

/** The statements that import these names, all from one module. */
export function printImports(bindings: readonly Binding[], style: Style): string {
  const from = `'${bindings[0]?.from.replaceAll("'", "\\'")}'`;
  const named = bindings.filter(isNamed);
  const isType = named.every((binding) => binding.isType);
  const line = (clause: string, isType: boolean): string =>
    `import ${isType ? 'type ' : ''}${clause} from ${from};`;
  const statements = bindings
    .filter((binding) => !isNamed(binding))
    .map(({ imported, local, isType }) =>
      imported === ''
        ? `import ${from};`
        : line(imported === '*' ? `* as ${local}` : local, isType),
    );
  const names = named.map((binding) => printSpecifier(binding, isType));
  if (names.length > 0) statements.push(line(`{ ${names.join(', ')} }`, isType));
  return applyStyle(statements.join('\n'), style);
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups.values()];
}

export const byModule = (bindings: readonly Binding[]): Binding[][] =>
  groupBy(bindings, ({ from }) => from);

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

/** Directives, such as `'use strict';`, are the only code that must stay above the imports. */
const isPastDirectives = (token: Token): boolean =>
  isCode(token) && token.kind !== 'string' && token.text !== ';';

/** The imports that come before any other code, directives aside. */
export function leadingImports(tokens: readonly Token[]): ImportStatement[] {
  const code = tokens.filter(isCode);
  let index = code.findIndex(isPastDirectives);
  return readImports(tokens).filter(({ start, end }) => {
    if (code[index]?.start !== start) return false;
    while ((code[index]?.start ?? Infinity) < end) index++;
    return true;
  });
}

/** Adds whole lines that import from `from`, in order if the file's imports are sorted. */
export function insertImportLines(source: string, from: string, lines: string): string {
  const tokens = tokenize(source);
  const leading = leadingImports(tokens);
  const [first] = leading;
  if (first === undefined) {
    const code = tokens.find(isPastDirectives);
    const offset = code ? aboveComments(source, tokens, code.start) : source.length;
    return insertLines(source, offset, lines, true);
  }

  // Projects differ in how they order one alias against another, so only its own imports count.
  const alias = /^[@~]\//.exec(from)?.[0];
  const ofAlias = leading.filter((statement) => alias && statement.from.startsWith(alias));
  const statements = ofAlias.length > 0 ? ofAlias : leading;
  const modules = statements.map((statement) => statement.from);
  const index = modules.lastIndexOf(from) + 1 || sortedIndex(modules, from, MODULE_ORDERS);
  const previous = statements[index - 1];
  const next = statements[index];
  const joinsNext =
    next && (!previous || (rank(previous.from) !== rank(from) && rank(next.from) === rank(from)));
  if (!joinsNext)
    return insertLines(source, belowLine(source, tokens, (previous ?? first).end), lines);
  // A comment on top of the first import is about the whole file, so it stays on top.
  const offset =
    next === first ? lineStart(source, next.start) : aboveComments(source, tokens, next.start);
  return insertLines(source, offset, lines);
}

const MANY_MODULES = 10;

/** Groups the modules that go to the same place, because each insertion reads the whole file. */
function runsOf(source: string, modules: Binding[][]): Binding[][][] {
  const present = leadingImports(tokenize(source)).map(({ from }) => from);
  const fromOf = (names: Binding[]): string => names[0]?.from ?? '';
  const sorted = modules.toSorted((a, b) => (MODULE_ORDERS[0]?.(fromOf(a), fromOf(b)) ? -1 : 1));
  const placeOf = (from: string): string =>
    `${rank(from)} ${sortedIndex(present, from, MODULE_ORDERS)}`;
  return groupBy(sorted, (names) => placeOf(fromOf(names)));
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

  const group = groupAt(source, braces);
  const items = group ? codeItems(group) : [];
  const item = items.find(({ parts }) =>
    isIt(parseBinding(from, joinTexts(parts.filter(({ token }) => isCode(token))))),
  );
  if (group && item && items.length > 1) return removeItem(source, group, item);

  // What is left is `a, { b }` or `a, * as b`: one side of the comma goes.
  const code = tokens.filter((token) => isCode(token) && token.start >= start && token.end <= end);
  const comma = code.findIndex(({ text }) => text === ',');
  const last = code[code.findIndex(({ kind }) => kind === 'string') - 2];
  return item || binding.imported === '*'
    ? splice(source, code[comma]?.start ?? end, last?.end ?? end)
    : splice(source, code[comma - 1]?.start ?? end, code[comma + 1]?.start ?? end);
}
