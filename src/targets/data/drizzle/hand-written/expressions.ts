import type { ts } from 'ts-morph';
import type { Call, Sources } from './sources.js';

// Reads the few shapes that a Drizzle table is written in.

/** An object literal's values by key, with those of the objects that are spread into it. */
export function propertiesOf(
  sources: Sources,
  node: ts.Node | undefined,
): Map<string, ts.Node> | undefined {
  const { ts } = sources;
  const value = sources.resultOf(node);
  const object = value && ts.isCallExpression(value) ? sources.resultOf(value.expression) : value;
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  const properties = new Map<string, ts.Node>();
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = propertiesOf(sources, property.expression);
      if (!spread) return undefined;
      for (const [key, item] of spread) properties.set(key, item);
    } else if (ts.isIdentifier(property.name) || ts.isStringLiteral(property.name)) {
      properties.set(
        property.name.text,
        ts.isPropertyAssignment(property) ? property.initializer : property.name,
      );
    }
  }
  return properties;
}

export function elementsOf(sources: Sources, node: ts.Node | undefined): ts.Node[] {
  const value = sources.resultOf(node);
  if (value && sources.ts.isArrayLiteralExpression(value)) return [...value.elements];
  return [...(propertiesOf(sources, value)?.values() ?? [])];
}

/** The value of a literal, or of an array or object of them. */
export function dataOf(sources: Sources, node: ts.Node | undefined): unknown {
  const { ts } = sources;
  const value = sources.valueOf(node);
  if (!value) return undefined;
  if (ts.isStringLiteralLike(value)) return value.text;
  if (ts.isNumericLiteral(value)) return Number(value.text);
  if (ts.isArrayLiteralExpression(value))
    return value.elements.map((item) => dataOf(sources, item));
  if (!ts.isObjectLiteralExpression(value))
    return value.kind === ts.SyntaxKind.TrueKeyword || undefined;
  const properties = [...(propertiesOf(sources, value) ?? [])];
  return Object.fromEntries(properties.map(([key, item]) => [key, dataOf(sources, item)]));
}

/**
 * The calls of a chain, first to last. A function of the user's that returns a chain is followed,
 * and one that Drizzle made, such as an enum, gives the call that made it and then its own.
 */
export function chainOf(sources: Sources, node: ts.Node | undefined, depth = 0): Call[] {
  const { ts } = sources;
  const value = sources.valueOf(node);
  if (!value || !ts.isCallExpression(value) || depth > 50) return [];
  const { expression: callee, arguments: args, typeArguments } = value;
  const call = (name: string): Call => ({
    name,
    args,
    typeArgument: typeArguments?.[0]?.getText(),
  });
  if (ts.isPropertyAccessExpression(callee))
    return [...chainOf(sources, callee.expression, depth + 1), call(callee.name.text)];
  if (!ts.isIdentifier(callee)) return [];

  const declared = sources.valueOf(callee);
  if (!declared) return [call(sources.originalName(callee))];
  if (!ts.isFunctionLike(declared)) return [...chainOf(sources, declared, depth + 1), call('')];
  const [first, ...rest] = chainOf(sources, sources.resultOf(declared), depth + 1);
  // What such a function passes on from its own parameters is taken from this call.
  const passed = (argument: ts.Expression): ts.Expression =>
    args[declared.parameters.findIndex(({ name }) => name.getText() === argument.getText())] ??
    argument;
  return first ? [{ ...first, args: first.args.map(passed) }, ...rest] : [];
}

/** For `users.id`, or a function that returns it: the table's expression, and `id`. */
export function columnReference(
  sources: Sources,
  node: ts.Node | undefined,
): { table: ts.Node | undefined; key: string } | undefined {
  const { ts } = sources;
  const value = sources.resultOf(node);
  if (!value || !ts.isPropertyAccessExpression(value)) return undefined;
  return { table: sources.valueOf(value.expression), key: value.name.text };
}
