import { failure, suggest } from '../core/errors.js';
import type { StubFunction } from './functions.js';
import { lookUp, type Scope } from './scope.js';
import type { Arguments, Call, Expression } from './syntax.js';

export interface Environment {
  scope: Scope;
  functions: Readonly<Record<string, StubFunction>>;
}

/** An expression as the stub wrote it, when it is a name. */
export function nameOf(expression: Expression): string {
  if (expression.type === 'PathExpression') return expression.original;
  return expression.type === 'SubExpression' ? nameOf(expression.path) : String(expression.value);
}

export function evaluate(expression: Expression, env: Environment, acceptsUnset = false): unknown {
  if (expression.type === 'SubExpression') return call(expression, env);
  if (expression.type !== 'PathExpression') return expression.value;

  const result = lookUp(expression, env.scope);
  if (result.found) return result.value;
  if (result.optional && acceptsUnset) return undefined;
  throw failure('invalid-stub', result.problem, result.hint);
}

export function namedArguments({ hash }: Arguments, env: Environment): Record<string, unknown> {
  const pairs = hash?.pairs ?? [];
  return Object.fromEntries(pairs.map(({ key, value }) => [key, evaluate(value, env, true)]));
}

function describeCount([fewest, most]: StubFunction['takes']): string {
  if (most === Infinity) return `${fewest} or more arguments`;
  if (fewest < most) return `${fewest} or ${most} arguments`;
  return fewest === 1 ? '1 argument' : `${fewest} arguments`;
}

export function call(node: Call, env: Environment): unknown {
  const name = nameOf(node.path);
  const called = Object.hasOwn(env.functions, name) ? env.functions[name] : undefined;
  if (called === undefined) {
    const hint = suggest(name, Object.keys(env.functions));
    throw failure('invalid-stub', `Unknown helper "${name}".`, hint);
  }

  const given = node.params.length;
  if (given < called.takes[0] || given > called.takes[1]) {
    throw failure(
      'invalid-stub',
      `The helper "${name}" takes ${describeCount(called.takes)}, but got ${given}.`,
      'A helper inside another needs brackets: {{upper (plural name.snake)}}.',
    );
  }
  const args = node.params.map((param) => evaluate(param, env, called.acceptsUnset));
  return called.call(args, namedArguments(node, env));
}
