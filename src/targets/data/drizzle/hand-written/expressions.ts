import { ts } from 'ts-morph';
import { originalName, type Sources } from './sources.js';

// Reads the few shapes that a Drizzle table is written in.

/** One step of a chain such as `text('name').notNull()`. */
export interface Call {
  name: string;
  args: readonly ts.Expression[];
  typeArgument: string | undefined;
}

/** What a function gives back; any other value is itself. */
export function resultOf(sources: Sources, node?: ts.Node): ts.Node | undefined {
  const value = sources.valueOf(node);
  if (!value || !ts.isFunctionLike(value)) return value;
  const { body } = value as ts.FunctionLikeDeclaration;
  const isBlock = body && ts.isBlock(body);
  return sources.valueOf(isBlock ? body.statements.find(ts.isReturnStatement)?.expression : body);
}

/** An object literal's values by key, with those of the objects that are spread into it. */
export function propertiesOf(sources: Sources, node?: ts.Node): Map<string, ts.Node> | undefined {
  const value = resultOf(sources, node);
  const object = value && ts.isCallExpression(value) ? resultOf(sources, value.expression) : value;
  if (!object || !ts.isObjectLiteralExpression(object)) return undefined;
  const properties = new Map<string, ts.Node>();
  for (const property of object.properties) {
    if (ts.isSpreadAssignment(property)) {
      const spread = propertiesOf(sources, property.expression);
      if (!spread) return undefined;
      for (const [key, item] of spread) properties.set(key, item);
    } else if (ts.isIdentifier(property.name) || ts.isStringLiteral(property.name)) {
      const item = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      properties.set(property.name.text, item);
    }
  }
  return properties;
}

export function elementsOf(sources: Sources, node?: ts.Node): ts.Node[] {
  const value = resultOf(sources, node);
  if (value && ts.isArrayLiteralExpression(value)) return [...value.elements];
  return [...(propertiesOf(sources, value)?.values() ?? [])];
}

/** The value of a literal, or of an array or object of them. */
export function dataOf(sources: Sources, node?: ts.Node): unknown {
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
 * The calls of a chain, first to last. A function of the user's that returns a chain is followed.
 * One that Drizzle made, such as an enum, gives the call that made it and then one without a name.
 */
export function chainOf(sources: Sources, node?: ts.Node, depth = 0): Call[] {
  const value = sources.valueOf(node);
  if (!value || !ts.isCallExpression(value) || depth > 50) return [];
  const { expression: callee, arguments: args, typeArguments } = value;
  const typeArgument = typeArguments?.[0]?.getText();
  const call = (name: string): Call => ({ name, args, typeArgument });
  if (ts.isPropertyAccessExpression(callee))
    return [...chainOf(sources, callee.expression, depth + 1), call(callee.name.text)];
  if (!ts.isIdentifier(callee)) return [];

  const declared = sources.valueOf(callee);
  if (!declared) {
    const imports = callee.getSourceFile().statements.filter(ts.isImportDeclaration);
    const original = imports.map((each) => originalName(each, callee.text)).find(Boolean);
    return [call(original ?? callee.text)];
  }
  if (!ts.isFunctionLike(declared)) return [...chainOf(sources, declared, depth + 1), call('')];
  const [first, ...rest] = chainOf(sources, resultOf(sources, declared), depth + 1);
  // What such a function passes on from its own parameters is taken from this call.
  const parameters = declared.parameters.map(({ name }) => name.getText());
  const passed = first?.args.map((each) => args[parameters.indexOf(each.getText())] ?? each) ?? [];
  return first ? [{ ...first, args: passed }, ...rest] : [];
}
