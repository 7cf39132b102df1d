import { depthChange, isCode, joinTexts, referencedNames, stringContent } from './tokens.js';
import { tokenize, type Range, type Token } from './tokens.js';

/** One imported name. `imported` may be `default` or `*`; both names are empty for a bare import. */
export interface Binding {
  from: string;
  imported: string;
  local: string;
  isType: boolean;
}

export interface ImportStatement extends Range {
  from: string;
  /** True for `import type`. */
  isType: boolean;
  bindings: Binding[];
  /** The named imports, with their braces. */
  braces?: Range;
}

/** Each token as one letter, so that the grammar is a regular expression. */
function letterOf(token: Token | undefined): string {
  if (token?.kind === 'string') return 's';
  if (token?.kind === 'word')
    return /^(type|as|from)$/.test(token.text) ? token.text.charAt(0) : 'w';
  return token && /^[{},*]$/.test(token.text) ? token.text : '?';
}

const NAME = '[wtaf]';
const SPECIFIER = `t?${NAME}(?:a${NAME})?`;
const BRACES = `\\{(?:${SPECIFIER}(?:,${SPECIFIER})*,?)?\\}`;
const CLAUSE = new RegExp(
  `^(?:(t)?(?:(${NAME})|(?:(${NAME}),)?(?:\\*a(${NAME})|(${BRACES})))f)?s$`,
  'd',
);

/** Reads a name as `Imports` spells it: `a`, `type A`, `a as b`, `default as a` or `* as a`. */
export function parseBinding(from: string, name: string): Binding {
  const words = name.trim().split(/\s+/);
  const isType = words[0] === 'type' && words.length % 2 === 0;
  const [imported = '', , local = imported] = words.slice(isType ? 1 : 0);
  return { from, imported, local, isType };
}

/** Reads a list of names, such as `a, type B, c as d`. */
export function parseBindings(from: string, list: string): Binding[] {
  return list.split(',').flatMap((name) => (name.trim() ? parseBinding(from, name) : []));
}

/** The import statement whose keyword is `code[index]`, unless it is some other use of the word. */
function readImport(code: readonly Token[], index: number): ImportStatement | undefined {
  let next = index + 1;
  while (/^[wtaf{},*]$/.test(letterOf(code[next]))) next++;
  const clause = code.slice(index + 1, ++next);
  const groups = CLAUSE.exec(clause.map(letterOf).join(''))?.indices;
  const [keyword, specifier] = [code[index], clause.at(-1)];
  if (!groups || !keyword || !specifier) return undefined;

  const [, type, lone, first, namespace, braces] = groups.map((at) => at && clause.slice(...at));
  const from = stringContent(specifier);
  const names = [
    ...(lone ?? first ?? []).map(({ text }) => `default as ${text}`),
    ...(namespace ?? []).map(({ text }) => `* as ${text}`),
    joinTexts(braces?.slice(1, -1) ?? []),
  ];
  const bound = clause.length === 1 ? [parseBinding(from, '')] : parseBindings(from, names.join());

  if (/^(with|assert)$/.test(code[next]?.text ?? '') && code[next + 1]?.text === '{') {
    while (next < code.length && code[next++]?.text !== '}');
  }
  if (code[next]?.text === ';' && code[next]?.start === code[next - 1]?.end) next++;
  return {
    start: keyword.start,
    end: code[next - 1]?.end ?? specifier.end,
    from,
    isType: type !== undefined,
    bindings: type ? bound.map((binding) => ({ ...binding, isType: true })) : bound,
    braces: braces && { start: braces[0]?.start ?? 0, end: braces.at(-1)?.end ?? 0 },
  };
}

/** The import statements at the top level of a file. */
export function readImports(tokens: readonly Token[]): ImportStatement[] {
  let depth = 0;
  return tokens.filter(isCode).flatMap((token, index, code) => {
    depth += depthChange(token);
    return (depth === 0 && token.text === 'import' && readImport(code, index)) || [];
  });
}

/** The names that a file's code refers to, its import statements aside. */
export function usedNames(source: string): Set<string> {
  const tokens = tokenize(source);
  const statements = readImports(tokens);
  let index = 0;
  const code = tokens.filter((token) => {
    while ((statements[index]?.end ?? Infinity) <= token.start) index++;
    return token.start < (statements[index]?.start ?? Infinity);
  });
  return referencedNames(code);
}

/** Whether both import the same export under the same name, as a type or as a value. */
export function isSameBinding(a: Binding, b: Binding): boolean {
  return a.from === b.from && a.imported === b.imported && a.local === b.local;
}

export function isNamed({ imported }: Binding): boolean {
  return !['', '*', 'default'].includes(imported);
}

/** A name as it stands between the braces of a statement. */
export function printSpecifier(binding: Binding, inTypeImport: boolean): string {
  const { imported, local, isType } = binding;
  const name = imported === local ? local : `${imported} as ${local}`;
  return isType && !inTypeImport ? `type ${name}` : name;
}
