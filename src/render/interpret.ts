import { mergeImports, type Imports } from '../core/code.js';
import { failure, messageOf, StubsmithError, suggest } from '../core/errors.js';
import { call, evaluate, nameOf, namedArguments, type Environment } from './evaluate.js';
import { parseImportLines } from './import-lines.js';
import { LineWriter } from './lines.js';
import type { Scope } from './scope.js';
import { contentOf, parseStub, stubError } from './syntax.js';
import type { Block, Call, Include, Program, Source, Statement } from './syntax.js';
import { entriesOf, isTruthy, toCode, toText } from './values.js';

export interface Rendered {
  lines: string[];
  /** Every import that the stub and its fragments offered, used or not. */
  imports: Imports;
  /** The index of the line where the stub wants its imports. */
  importsAt?: number;
}

interface Context extends Environment {
  partial(name: string): Source;
  source: Source;
  writer: LineWriter;
  /** How many partials deep this is. */
  depth: number;
  collected: { imports: Imports[]; importsAt?: number };
}

const DEEPEST_PARTIAL = 50;

/** Errors that already name their stub and line. */
const located = new WeakSet<object>();

function locateError(error: unknown, { file }: Source, line: number): unknown {
  const known = error instanceof StubsmithError ? error : undefined;
  if (known !== undefined && (located.has(known) || known.exitCode === 2)) return known;
  const result = stubError(file, line, messageOf(error), known?.hint);
  result.cause = error;
  located.add(result);
  return result;
}

function within(context: Context, scope: Omit<Scope, 'parent'>): Context {
  return { ...context, scope: { ...scope, parent: context.scope } };
}

function blockParameters(program: Program | undefined, values: unknown[]): Scope['locals'] {
  return Object.fromEntries((program?.blockParams ?? []).map((name, at) => [name, values[at]]));
}

function subjectOf(block: Block, context: Context): unknown {
  const [subject, ...others] = block.params;
  if (subject !== undefined && others.length === 0) return evaluate(subject, context, true);
  throw failure(
    'invalid-stub',
    `{{#${nameOf(block.path)}}} takes exactly one value.`,
    'A helper inside it needs brackets: {{#if (eq scope "user")}}.',
  );
}

const blocks: Record<string, (block: Block, context: Context) => void> = {
  if(block, context) {
    run(isTruthy(subjectOf(block, context)) ? block.program : block.inverse, context);
  },
  unless(block, context) {
    run(isTruthy(subjectOf(block, context)) ? block.inverse : block.program, context);
  },
  with(block, context) {
    const value = subjectOf(block, context);
    if (!isTruthy(value)) return run(block.inverse, context);
    run(block.program, within(context, { value, locals: blockParameters(block.program, [value]) }));
  },
  each(block, context) {
    const entries = entriesOf(subjectOf(block, context));
    if (entries.length === 0) run(block.inverse, context);
    entries.forEach(([key, value], index) => {
      const loop = { key, index, first: index === 0, last: index === entries.length - 1 };
      const locals = blockParameters(block.program, [value, key]);
      run(block.program, within(context, { value, locals, loop }));
    });
  },
  imports(block, context) {
    const writer = new LineWriter();
    run(block.program, { ...context, writer });
    context.collected.imports.push(parseImportLines(writer.lines().join('\n')));
    if (context.depth === 0) context.collected.importsAt ??= context.writer.finishedLines;
  },
};

function runBlock(block: Block, context: Context): void {
  const name = nameOf(block.path);
  if (!Object.hasOwn(blocks, name)) {
    throw failure('invalid-stub', `Unknown block "#${name}".`, suggest(name, Object.keys(blocks)));
  }
  const before = context.writer.position;
  blocks[name]?.(block, context);
  const isInline = block.loc.start.line === block.loc.end.line;
  if (isInline && context.writer.position === before) context.writer.print('');
}

function runTag(tag: Call, context: Context): void {
  const name = nameOf(tag.path);
  const isCall = tag.params.length > 0 || tag.hash !== undefined;
  if (name === 'imports' && !isCall) {
    context.collected.importsAt = context.writer.finishedLines;
    return context.writer.print('');
  }
  const value = isCall ? call(tag, context) : evaluate(tag.path, context);
  const { text, imports } = toCode(value, `"${name}"`);
  context.collected.imports.push(imports);
  context.writer.print(text);
}

function runPartial(node: Include, context: Context): void {
  const isComputed = node.name.type === 'SubExpression';
  const name = isComputed ? toText(evaluate(node.name, context)) : nameOf(node.name);
  if (context.depth >= DEEPEST_PARTIAL) {
    throw failure('invalid-stub', `The partial "${name}" includes itself without end.`);
  }

  const source = context.partial(name);
  const [subject] = node.params;
  const locals = { ...context.scope.locals, ...namedArguments(node, context) };
  const scope =
    subject === undefined
      ? { ...context.scope, locals }
      : { value: evaluate(subject, context), locals, parent: context.scope };
  const inner = { ...context, source, scope, depth: context.depth + 1 };

  const lines = context.source.text.split('\n').slice(node.loc.start.line - 1, node.loc.end.line);
  if (/^\s*\{\{>(?:(?!\}\})[^])*\}\}\s*$/.test(lines.join('\n'))) {
    context.writer.indented(node.indent, () => run(parsePartial(source), inner));
  } else {
    // Inside a line, the line break that ends the partial's file is not meant.
    run(parsePartial({ ...source, text: source.text.replace(/\n$/, '') }), inner);
  }
}

function parsePartial(source: Source): Program {
  try {
    return parseStub(source);
  } catch (error) {
    if (error instanceof StubsmithError) located.add(error);
    throw error;
  }
}

function runStatement(statement: Statement, context: Context): void {
  switch (statement.type) {
    case 'ContentStatement':
      return context.writer.write(contentOf(statement));
    case 'MustacheStatement':
      return runTag(statement, context);
    case 'BlockStatement':
      return runBlock(statement, context);
    case 'PartialStatement':
      return runPartial(statement, context);
    case 'CommentStatement':
      return;
    default:
      throw failure(
        'invalid-stub',
        'Stubs have no inline partials, partial blocks or decorators.',
        'Put the text in stubs/partials/name.hbs, and include it with {{> name}}.',
      );
  }
}

function run(program: Program | undefined, context: Context): void {
  for (const statement of program?.body ?? []) {
    try {
      runStatement(statement, context);
    } catch (error) {
      throw locateError(error, context.source, statement.loc.start.line);
    }
  }
}

/**
 * Walks Handlebars' syntax tree. Its compiler is slower for a stub that runs once, and would let
 * an unknown variable in a condition pass.
 */
export function renderSource(
  source: Source,
  data: object,
  tools: Pick<Context, 'functions' | 'partial'>,
): Rendered {
  const writer = new LineWriter();
  const collected: Context['collected'] = { imports: [] };
  run(parseStub(source), { ...tools, source, writer, collected, scope: { value: data }, depth: 0 });
  return { ...collected, lines: writer.lines(), imports: mergeImports(collected.imports) };
}
