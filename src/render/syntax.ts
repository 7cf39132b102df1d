import { parse } from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import { failure, messageOf, type StubsmithError } from '../core/errors.js';
import { parsedAhead } from './parsed-ahead.js';

interface Located {
  loc: { start: { line: number }; end: { line: number } };
}

export interface Path extends Located {
  type: 'PathExpression';
  /** Whether it starts with `@`. */
  data: boolean;
  /** How many `../` it starts with. */
  depth: number;
  parts: string[];
  original: string;
}

interface Literal extends Located {
  type: `${'String' | 'Number' | 'Boolean' | 'Null' | 'Undefined'}Literal`;
  value?: string | number | boolean | null;
}

export interface Arguments extends Located {
  params: Expression[];
  hash?: { pairs: { key: string; value: Expression }[] };
}

export interface Call extends Arguments {
  path: Expression;
}

export type Expression = Path | Literal | (Call & { type: 'SubExpression' });

export interface Block extends Call {
  type: 'BlockStatement';
  program?: Program;
  inverse?: Program;
}

export interface Include extends Arguments {
  type: 'PartialStatement';
  name: Expression;
  indent: string;
}

export type Statement =
  | Block
  | Include
  | (Call & { type: 'MustacheStatement' })
  | (Located & { type: 'ContentStatement'; value: string })
  | (Located & {
      type: 'CommentStatement' | 'PartialBlockStatement' | 'Decorator' | 'DecoratorBlock';
    });

export interface Program {
  body: Statement[];
  blockParams?: string[];
}

/** A stub's text, and the file to name in its errors. */
export interface Source {
  file: string;
  text: string;
}

export function stubError(
  file: string,
  line: number,
  problem: string,
  hint?: string,
): StubsmithError {
  return failure('invalid-stub', `${file}:${line}: ${problem}`, hint);
}

/** A noncharacter that parts a tag from a brace beside it while the stub is parsed. */
const GAP = '\uFDD0';

const ESCAPE = String.raw`\\\\(?=\{)|\\\{\{`;
const COMMENT = String.raw`\{\{~?!--[^]*?--~?\}\}|\{\{~?![^]*?\}\}`;
const TAG = String.raw`\{\{(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^{}"'])*\}\}`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|(\{*)(${COMMENT}|${TAG})(\}?)`, 'g');

/**
 * Handlebars reads three braces as "don't escape". Stubs escape nothing, so a third brace can only
 * be meant as text.
 */
function separateBraces(text: string): string {
  return text.replace(TOKEN, (match, before?: string, tag?: string, after?: string) =>
    tag === undefined
      ? match
      : `${before?.replaceAll('{', `{${GAP}`)}${tag}${after?.replace('}', `${GAP}}`)}`,
  );
}

export function contentOf(statement: { value: string }): string {
  return statement.value.replaceAll(GAP, '');
}

/** The innermost block that is still open at the end of the text. */
function unclosedBlock(text: string): { name: string; line: number } | undefined {
  const open: { name: string; line: number }[] = [];
  for (const { 2: tag = '', index } of text.matchAll(TOKEN)) {
    const [, sign, name = ''] = /^\{\{~?([#/])\s*([\w.-]+)/.exec(tag) ?? [];
    if (sign === '#') open.push({ name, line: text.slice(0, index).split('\n').length });
    if (sign === '/') open.pop();
  }
  return open.at(-1);
}

function syntaxError({ file, text }: Source, error: unknown): StubsmithError {
  const message = messageOf(error);
  const block = message.includes("got 'EOF'") ? unclosedBlock(text) : undefined;
  if (block !== undefined) {
    const hint = `End it with {{/${block.name}}}.`;
    return stubError(file, block.line, `{{#${block.name}}} is never closed.`, hint);
  }

  const line = Number((/ on line (\d+)/.exec(message) ?? / - (\d+):\d+$/.exec(message))?.[1] ?? 1);
  const [, opened, closed] = /^(\S+) doesn't match (\S+)/.exec(message) ?? [];
  if (opened !== undefined) {
    const problem = `{{#${opened}}} is closed by {{/${closed}}}.`;
    return stubError(file, line, problem, `End it with {{/${opened}}}.`);
  }
  return stubError(
    file,
    line,
    `This is not valid Handlebars: ${text.split('\n')[line - 1]?.trim() ?? ''}`,
    'Close every tag and quote. To print two opening braces, write \\{{.',
  );
}

const parsed = new Map<string, Program>();

export function parseStub(source: Source): Program {
  try {
    const { text } = source;
    const program =
      parsed.get(text) ?? ((parsedAhead(text) ?? parse(separateBraces(text))) as Program);
    parsed.set(text, program);
    return program;
  } catch (error) {
    throw syntaxError(source, error);
  }
}
