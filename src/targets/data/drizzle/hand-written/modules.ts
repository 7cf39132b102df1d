import { ts } from 'ts-morph';
import { linksOf, type ModuleLinks } from '../../../../source/syntax/module-links.js';
import { bindingsOf, evaluate, type Scope } from './expressions.js';
import { moduleFile, type Lookup } from './files.js';
import { Chain, Namespace, type Value } from './values.js';

/** One of the user's files. Each of its names is worked out once, when it is first asked for. */
export interface Module {
  links: ModuleLinks;
  /** What it declares at its top level. */
  names: string[];
  scope: Scope;
  /** The variable behind each export that the file declares itself, where it has one. */
  locals: Map<string, string>;
  exported: Scope;
}

/** Asked for a name that it is still working out, as in a circle of imports, it knows nothing. */
function remembering(find: Scope): Scope {
  const known = new Map<string, Value>();
  return (name) => {
    if (!known.has(name)) known.set(name, undefined).set(name, find(name));
    return known.get(name);
  };
}

/** The top-level declaration of each name. `export default` declares the name `default`. */
function declarationsOf({ statements }: ts.SourceFile): Map<string, ts.Node> {
  const entries = statements.flatMap((statement): (readonly [string, ts.Node])[] => {
    if (ts.isExportAssignment(statement)) return [['default', statement.expression]];
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations.flatMap((each) =>
        bindingsOf(each.name, undefined, () => undefined).map(([name]) => [name, each] as const),
      );
    }
    if (!ts.isFunctionDeclaration(statement) && !ts.isEnumDeclaration(statement)) return [];
    const isDefault = ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default;
    const names = [statement.name?.text ?? [], isDefault ? 'default' : []].flat();
    return names.map((name) => [name, statement]);
  });
  return new Map(entries);
}

function localsOf({ statements }: ts.SourceFile): Map<string, string> {
  const entries = statements.flatMap((statement): [string, string][] => {
    if (ts.isExportAssignment(statement) && ts.isIdentifier(statement.expression))
      return [['default', statement.expression.text]];
    const isOwnList = ts.isExportDeclaration(statement) && !statement.moduleSpecifier;
    const list = isOwnList ? statement.exportClause : undefined;
    if (!list || !ts.isNamedExports(list)) return [];
    return list.elements.map(({ name, propertyName = name }) => [name.text, propertyName.text]);
  });
  return new Map(entries);
}

/** Follows names from file to file without a type checker. `schema` are the files with the tables. */
export function openModules(project: Lookup, schema: string[]): (path: string) => Module {
  const opened = new Map<string, Module>();

  function imported(from: string, specifier: string, name: string): Value {
    const path = moduleFile(project, from, specifier);
    if (path !== undefined) {
      const { exported } = open(path);
      return name === '*' ? new Namespace(exported) : exported(name);
    }
    // A module whose place we can't work out, such as a workspace's, may be any of the schema's.
    const others = specifier.startsWith('drizzle-orm') || name === 'default' ? [] : schema;
    const holder = others.find((each) => each !== from && open(each).links.declared.includes(name));
    return holder === undefined ? new Chain([], name) : open(holder).exported(name);
  }

  function read(path: string): Module {
    const text = project.tree.read(path) ?? '';
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    const [links, declarations, locals] = [linksOf(text), declarationsOf(file), localsOf(file)];

    const scope: Scope = remembering((name) => {
      const binding = links.imports.find(({ local }) => local === name);
      if (binding) return imported(path, binding.from, binding.imported);
      const node = declarations.get(name);
      if (!node || !ts.isVariableDeclaration(node)) return evaluate(node, scope);
      return new Map(bindingsOf(node.name, evaluate(node.initializer, scope), scope)).get(name);
    });
    const exported = remembering((name) => {
      const binding = links.passed.find(({ local }) => local === name);
      if (binding) return imported(path, binding.from, binding.imported);
      if (links.declared.includes(name)) return scope(locals.get(name) ?? name);
      const found = links.passed
        .filter(({ local }) => local === '*')
        .map(({ from }) => imported(path, from, name));
      // A package may seem to have any name, so what the project's own files have comes first.
      const isGuess = (value: Value): boolean => value instanceof Chain && value.calls.length === 0;
      return found.find((value) => value !== undefined && !isGuess(value)) ?? found.find(isGuess);
    });
    return { links, names: [...declarations.keys()], scope, locals, exported };
  }

  function open(path: string): Module {
    const module = opened.get(path) ?? read(path);
    opened.set(path, module);
    return module;
  }
  return open;
}
