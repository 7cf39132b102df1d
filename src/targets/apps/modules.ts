import type { ts } from 'ts-morph';
import type { Routing } from '../../core/http-target.js';
import type { Sources } from '../../project/sources.js';
import { Run } from './run.js';
import { invoke, walkAll } from './statements.js';
import { asKind, foreign, memberOf, valueIn } from './values.js';
import type { Names, Scope, Value } from './values.js';

function load(run: Run, specifier: string, from: Scope): Value {
  const meanings = run.sources.meanings(from.path, specifier);
  const ours = meanings.find((path) => run.ours.has(path));
  const path = run.sources.resolve(from.path, specifier);
  if (ours !== undefined && (path ?? ours) === ours) return foreign(`/${ours}`);
  if (path === undefined || path.endsWith('.json')) return foreign(specifier);
  return { kind: 'object', members: exportsOf(run, path) };
}

function linkImport(run: Run, scope: Scope, node: ts.ImportDeclaration): void {
  const { ts } = run;
  const module = (): Value => load(run, (node.moduleSpecifier as ts.StringLiteral).text, scope);
  const { name, namedBindings: bindings } = node.importClause ?? {};
  if (name) scope.names.set(name.text, () => memberOf(module(), 'default'));
  if (bindings && ts.isNamespaceImport(bindings)) scope.names.set(bindings.name.text, module);
  else
    for (const { name: local, propertyName = local } of bindings?.elements ?? [])
      scope.names.set(local.text, () => memberOf(module(), propertyName.text));
}

function linkExports(run: Run, scope: Scope, exports: Names, node: ts.Statement): void {
  const { ts } = run;
  const local = (name: string) => (): Value => valueIn(scope.names, name);
  if (ts.isExportDeclaration(node)) {
    const { exportClause: clause, moduleSpecifier: from } = node;
    const module = (): Value => load(run, (from as ts.StringLiteral).text, scope);
    if (!clause)
      for (const entry of asKind('object', module())?.members ?? []) exports.set(...entry);
    else if (ts.isNamespaceExport(clause)) exports.set(clause.name.text, module);
    else
      for (const { name, propertyName: { text } = name } of clause.elements)
        exports.set(name.text, from ? () => memberOf(module(), text) : local(text));
    return;
  }
  const [, isDefault] = /^export\s+(default\b|=)?/.exec(node.getText(scope.file)) ?? [null, null];
  if (isDefault === null) return;
  const declarations = ts.isVariableStatement(node) ? node.declarationList.declarations : [node];
  for (const declaration of declarations) {
    const isNamed = !ts.isExportAssignment(declaration) && 'name' in declaration;
    const name =
      (isNamed ? (declaration.name as ts.Node | undefined) : undefined)?.getText(scope.file) ??
      'default';
    exports.set(isDefault ? 'default' : name, local(name));
  }
}

/** Walks a module once, and gives what it exports. */
export function exportsOf(run: Run, path: string): Names {
  const known = run.modules.get(path);
  if (known) return known;
  const exports: Names = new Map();
  run.modules.set(path, exports);

  const { ts } = run;
  // A BOM would hide a shebang from the parser. A space in its place keeps every offset.
  const text = (run.sources.tree.read(path) ?? '').replace(/^\uFEFF(#!)?/, (_, shebang?: string) =>
    shebang ? ' //' : ' ',
  );
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const scope: Scope = { path, file, names: new Map() };
  const imports = file.statements.filter(ts.isImportDeclaration);
  run.active.push(path);
  for (const node of imports) linkImport(run, scope, node);
  for (const node of file.statements) linkExports(run, scope, exports, node);
  walkAll(run, scope, file.statements);
  for (const { importClause, moduleSpecifier } of imports)
    if (!importClause) load(run, (moduleSpecifier as ts.StringLiteral).text, scope);
  run.active.pop();
  return exports;
}

export async function startRun(
  sources: Sources,
  routing: Routing,
  ours: ReadonlySet<string>,
): Promise<Run> {
  const { ts } = await import('ts-morph');
  const run: Run = new Run(
    ts,
    sources,
    routing,
    ours,
    (callee, args, caller) => invoke(run, callee, args, caller),
    (specifier, from) => load(run, specifier, from),
  );
  return run;
}
