import type { ts } from 'ts-morph';
import { parse } from '../../source/parse.js';

/** A file that sets up an app, with the compiler that has parsed it. */
export interface Parsed {
  ts: typeof ts;
  file: ts.SourceFile;
}

export interface Variable {
  name: string;
  /** The text that it is initialised with. */
  value: string;
  statement: ts.Statement;
}

export async function parseFile(path: string, source: string): Promise<Parsed> {
  const { file, morph } = await parse(path, source);
  return { ts: morph.ts, file: file.compilerNode };
}

/** A node and all that it holds, in the order of the source. */
export function descendants({ ts }: Parsed, node: ts.Node): ts.Node[] {
  const all: ts.Node[] = [];
  const visit = (child: ts.Node): void => {
    all.push(child);
    ts.forEachChild(child, visit);
  };
  visit(node);
  return all;
}

export function callsIn(parsed: Parsed, node: ts.Node): ts.CallExpression[] {
  return descendants(parsed, node).filter(parsed.ts.isCallExpression);
}

/** The variables of a file, with those inside its functions. */
export function variablesIn(parsed: Parsed): Variable[] {
  const { ts, file } = parsed;
  const statements = descendants(parsed, file).filter(ts.isVariableStatement);
  return statements.flatMap((statement) =>
    statement.declarationList.declarations.flatMap(({ name, initializer }) =>
      ts.isIdentifier(name)
        ? { name: name.text, value: initializer?.getText(file) ?? '', statement }
        : [],
    ),
  );
}

export function statementsAfter(statement: ts.Statement): ts.Statement[] {
  const { statements } = statement.parent as ts.Block;
  return statements.slice(statements.indexOf(statement) + 1);
}

/** The `app` of a chain such as `app.use(a).get(b)`. */
export function startOfChain({ ts }: Parsed, call: ts.CallExpression): ts.Node {
  let start: ts.Node = call;
  while (ts.isCallExpression(start) && ts.isPropertyAccessExpression(start.expression)) {
    start = start.expression.expression;
  }
  return start;
}

/** The name of the function or method that is called. */
export function nameOf({ file }: Parsed, call: ts.CallExpression): string {
  return /[\w$]*$/.exec(call.expression.getText(file))?.[0] ?? '';
}

/** Whether a call is handed this variable, as `addRoutes(app)` is. */
export function takesArgument({ file }: Parsed, call: ts.CallExpression, name: string): boolean {
  return call.arguments.some((argument) => argument.getText(file) === name);
}
