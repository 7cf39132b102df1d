import { isIdentifier, literal, mergeImports, type Imports } from '../core/code.js';
import { failure } from '../core/errors.js';

const LINE_WIDTH = 100;

const STATEMENT =
  /^[ \t]*import\b\s*(?:(type\s+(?!from\b))?([^'";]*?)\s*\bfrom\s*)?(['"])([^'"\n]+)\3[ \t]*;?/gm;

/** One imported name: `type a as b` is `{ exported: 'a', local: 'b', isType: true }`. */
export interface Binding {
  exported: string;
  local: string;
  isType: boolean;
}

export function parseBinding(name: string): Binding {
  const isType = /^type\s+(?!as\s+\S+$)/.test(name);
  const [exported = '', local = exported] = (isType ? name.slice(5) : name)
    .trim()
    .split(/\s+as\s+/);
  return { exported, local, isType };
}

export function printBinding({ exported, local, isType }: Binding): string {
  return `${isType ? 'type ' : ''}${exported === local ? local : `${exported} as ${local}`}`;
}

function namesIn(clause: string): string[] {
  const split = (list: string): string[] =>
    list
      .split(',')
      .map((name) => name.trim())
      .filter((name) => name !== '');
  const outside = split(clause.replace(/\{[^]*\}/, ''));
  return [
    ...outside.map((name) => (name.startsWith('*') ? name : `default as ${name}`)),
    ...split(/\{([^]*)\}/.exec(clause)?.[1] ?? ''),
  ];
}

/** What the import statements in some code import. */
export function findImports(text: string): Imports {
  const statements = [...text.matchAll(STATEMENT)].flatMap(([, type, clause, , from = '']) => {
    const names = namesIn(clause ?? '').map((name) => (type === undefined ? name : `type ${name}`));
    // `import {} from 'a'`, left by conditions, is not an import for the module's effects.
    return clause !== undefined && names.length === 0 ? [] : [{ [from]: names }];
  });
  return mergeImports(statements);
}

/** Reads the body of an `{{#imports}}` block, which may hold nothing but imports and comments. */
export function parseImportLines(block: string): Imports {
  const text = block
    .replace(/(['"]).*?\1|\/\/.*|\/\*[^]*?\*\//g, (match) => (match.startsWith('/') ? '' : match))
    .replaceAll(';', ';\n');
  const imports = findImports(text);
  const stray =
    text.replace(STATEMENT, '').trim().split('\n')[0] ||
    Object.values(imports)
      .flat()
      .find((name) => !isIdentifier(parseBinding(name).local));
  if (stray === undefined) return imports;
  throw failure(
    'invalid-stub',
    `{{#imports}} holds something that is not an import: ${stray}`,
    "Write lines such as import { eq } from 'drizzle-orm'; and move the rest out of the block.",
  );
}

function printNamed(bindings: Binding[], from: string, defaultName?: string): string {
  const onlyTypes = defaultName === undefined && bindings.every(({ isType }) => isType);
  const names = bindings.map((one) => printBinding({ ...one, isType: one.isType && !onlyTypes }));
  const start = `import ${onlyTypes ? 'type ' : ''}${defaultName ? `${defaultName}, ` : ''}`;
  const line = `${start}{ ${names.join(', ')} } from ${literal(from)};`;
  if (line.length <= LINE_WIDTH || names.length === 1) return line;
  return `${start}{\n${names.map((name) => `  ${name},\n`).join('')}} from ${literal(from)};`;
}

function printModule(from: string, names: readonly string[]): string[] {
  if (names.length === 0) return [`import ${literal(from)};`];
  const bindings = names.map(parseBinding);
  const named = bindings.filter(({ exported }) => exported !== '*' && exported !== 'default');
  const leading = bindings.find(
    ({ exported, isType }) => exported === 'default' && !isType && named.length > 0,
  );
  const alone = bindings
    .filter((binding) => binding !== leading && !named.includes(binding))
    .map(({ exported, local, isType }) => {
      const clause = `${isType ? 'type ' : ''}${exported === '*' ? '* as ' : ''}${local}`;
      return `import ${clause} from ${literal(from)};`;
    });
  return named.length === 0 ? alone : [...alone, printNamed(named, from, leading?.local)];
}

/** Import statements, in the order given. */
export function printImports(imports: Imports): string[] {
  return Object.entries(imports).flatMap(([from, names]) => printModule(from, names));
}
