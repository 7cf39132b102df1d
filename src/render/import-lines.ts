import { literal, mergeImports, type Imports } from '../core/code.js';
import { failure } from '../core/errors.js';
import { isNamed, parseBinding, printSpecifier, readImports } from '../source/syntax/imports.js';
import type { Binding } from '../source/syntax/imports.js';
import { isCode, tokenize } from '../source/syntax/tokens.js';

const LINE_WIDTH = 100;

/** Reads the body of an `{{#imports}}` block, which may hold nothing but imports and comments. */
export function parseImportLines(block: string): Imports {
  const tokens = tokenize(block).filter(isCode);
  const statements = readImports(tokens);
  const stray = tokens.find(
    (token) => !statements.some(({ start, end }) => start <= token.start && token.start < end),
  );
  if (stray !== undefined) {
    throw failure(
      'invalid-stub',
      `{{#imports}} holds something that is not an import: ${block.slice(stray.start).split('\n')[0]}`,
      "Write lines such as import { z } from 'zod'; and move the rest out of the block.",
    );
  }
  return mergeImports(
    statements
      .flatMap(({ bindings }) => bindings)
      .map((one) => ({ [one.from]: one.local === '' ? [] : [printSpecifier(one, false)] })),
  );
}

function printNamed(bindings: Binding[], from: string, defaultName?: string): string {
  const onlyTypes = defaultName === undefined && bindings.every(({ isType }) => isType);
  const names = bindings.map((one) => printSpecifier(one, onlyTypes));
  const start = `import ${onlyTypes ? 'type ' : ''}${defaultName ? `${defaultName}, ` : ''}`;
  const line = `${start}{ ${names.join(', ')} } from ${literal(from)};`;
  if (line.length <= LINE_WIDTH || names.length === 1) return line;
  return `${start}{\n${names.map((name) => `  ${name},\n`).join('')}} from ${literal(from)};`;
}

function printModule(from: string, names: readonly string[]): string[] {
  if (names.length === 0) return [`import ${literal(from)};`];
  const bindings = names.map((name) => parseBinding(from, name));
  const named = bindings.filter(isNamed);
  const leading = bindings.find(
    ({ imported, isType }) => imported === 'default' && !isType && named.length > 0,
  );
  const alone = bindings
    .filter((binding) => binding !== leading && !named.includes(binding))
    .map(({ imported, local, isType }) => {
      const clause = `${isType ? 'type ' : ''}${imported === '*' ? '* as ' : ''}${local}`;
      return `import ${clause} from ${literal(from)};`;
    });
  return named.length === 0 ? alone : [...alone, printNamed(named, from, leading?.local)];
}

/** Import statements, in the order given. */
export function printImports(imports: Imports): string[] {
  return Object.entries(imports).flatMap(([from, names]) => printModule(from, names));
}
