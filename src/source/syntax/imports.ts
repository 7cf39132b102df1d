import {
  depthChange,
  isCode,
  referencedNames,
  stringContent,
  tokenize,
  type Token,
} from './tokens.js';

/** One imported name. `imported` may be `default` or `*`; both names are empty for a bare import. */
export interface Binding {
  from: string;
  imported: string;
  local: string;
  isType: boolean;
}

export interface ImportStatement {
  start: number;
  end: number;
  from: string;
  /** True for `import type`. */
  isType: boolean;
  bindings: Binding[];
  /** The offsets of `{` and of what follows `}`. */
  braces?: { start: number; end: number };
}

/** Each token as one letter, so that the grammar is a regular expression. */
function letterOf({ kind, text }: Token): string {
  if (kind === 'string') return 's';
  if (kind === 'word') return { type: 't', as: 'a', from: 'f' }[text.length < 5 ? text : ''] ?? 'w';
  return /^[{},*]$/.test(text) ? text : '?';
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

/** The import statement at `code[index]`, and the index of the token after it. */
export function readImport(
  code: readonly Token[],
  index: number,
): { statement: ImportStatement; next: number } | undefined {
  const keyword = code[index];
  if (keyword?.text !== 'import') return undefined;
  const clause: Token[] = [];
  let next = index + 1;
  for (let token = code[next]; token && letterOf(token) !== '?'; token = code[next]) {
    clause.push(token);
    next++;
    if (token.kind === 'string') break;
  }
  const groups = CLAUSE.exec(clause.map(letterOf).join(''))?.indices;
  const specifier = clause.at(-1);
  if (groups === undefined || specifier === undefined) return undefined;

  const [, type, lone, first, namespace, braces] = groups.map(
    (range) => range && clause.slice(...range),
  );
  const from = stringContent(specifier);
  const names = [
    ...(lone ?? first ?? []).map(({ text }) => `default as ${text}`),
    ...(namespace ?? []).map(({ text }) => `* as ${text}`),
    ...(braces ?? [])
      .slice(1, -1)
      .map(({ text }) => text)
      .join(' ')
      .split(',')
      .filter((name) => name.trim()),
  ];
  const bindings = (clause.length === 1 ? [''] : names)
    .map((name) => parseBinding(from, name))
    .map((binding) => (type ? { ...binding, isType: true } : binding));

  if (/^(with|assert)$/.test(code[next]?.text ?? '') && code[next + 1]?.text === '{') {
    while (next < code.length && code[next++]?.text !== '}');
  }
  if (code[next]?.text === ';' && code[next]?.start === code[next - 1]?.end) next++;
  const statement = {
    start: keyword.start,
    end: code[next - 1]?.end ?? specifier.end,
    from,
    isType: type !== undefined,
    bindings,
    braces: braces && { start: braces[0]?.start ?? 0, end: braces.at(-1)?.end ?? 0 },
  };
  return { statement, next };
}

/** The import statements at the top level of a file. */
export function readImports(tokens: readonly Token[]): ImportStatement[] {
  const code = tokens.filter(isCode);
  let depth = 0;
  return code.flatMap((token, index) => {
    depth += depthChange(token);
    return (depth === 0 && readImport(code, index)?.statement) || [];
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

/** Whether both give one thing the same name, be it as a type or as a value. */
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
