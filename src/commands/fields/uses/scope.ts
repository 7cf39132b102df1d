import { ts } from 'ts-morph';
import type { ResourceDefinition } from '../../../core/definitions.js';
import type { SymbolKind } from '../../../core/resource.js';
import { symbolsOf } from '../../../core/resources/symbols.js';
import type { Project } from '../../../pipeline/project.js';
import { parse } from '../../../source/parse.js';

/**
 * What a value or a type is to the resource. A `row` has its fields as properties, and so has the
 * `table`. `foreign` is certainly something else, and `undefined` is anything that can't be traced.
 */
export type Kind =
  | 'row'
  | 'rows'
  | 'page'
  | 'table'
  | 'schema'
  | 'factory'
  | 'transformer'
  | 'action'
  | 'listAction'
  | 'foreign'
  | undefined;

const KINDS: Partial<Record<SymbolKind, Kind>> = {
  table: 'table',
  type: 'row',
  newType: 'row',
  createInput: 'row',
  updateInput: 'row',
  createSchema: 'schema',
  updateSchema: 'schema',
  factory: 'factory',
  transformer: 'transformer',
  find: 'action',
  create: 'action',
  update: 'action',
  restore: 'action',
  list: 'listAction',
};

/** The old keys of a field, each with its new one if it was renamed. */
export type Keys = ReadonlyMap<string, string | undefined>;

/** One parsed file, with what its names mean. The project's packages need not be installed. */
export interface Scope {
  file: ts.SourceFile;
  keys: Keys;
  /** The name of the resource's table in code, as in `db.query.posts`. */
  tableVariable: string;
  declarationOf(name: ts.Node): ts.Declaration | undefined;
  /** The kind of an import, or of a declaration that the resource's generators export. */
  exported(declaration: ts.Declaration): Kind;
  /** Whether this run's own change has made the variable hold the field under its new name. */
  wasRenamedOn(declaration: ts.Declaration): boolean;
}

export async function scopeOf(
  project: Project,
  resource: ResourceDefinition,
  path: string,
  keys: Keys,
): Promise<Scope> {
  const { tree, sources, records } = project;
  const { file: parsed } = await parse(path, tree.read(path) ?? '');
  const file = parsed.compilerNode;
  const checker = parsed.getProject().getTypeChecker().compilerObject;
  const declarationOf = (name: ts.Node): ts.Declaration | undefined =>
    checker.getSymbolAtLocation(name)?.declarations?.[0];

  const symbols = Object.entries(symbolsOf(resource));
  const kindOf = (home: string | undefined, name: string): Kind => {
    const found = symbols.find(([, code]) => code.text === name && `/${home}` in code.imports);
    return KINDS[found?.[0] as SymbolKind];
  };
  const isOtherModel = (home: string | undefined, name: string): boolean =>
    [...records.values()].some(
      ({ resource: { generators, symbols } }) =>
        generators.model?.file === home && [symbols.table, symbols.type].includes(name),
    );

  const original = tree.original(path) ?? '';
  const renamedOn = new Set<ts.Declaration | undefined>();
  const visit = (node: ts.Node): void => {
    const isNew =
      ts.isPropertyAccessExpression(node) && [...keys.values()].includes(node.name.text);
    if (isNew && ts.isIdentifier(node.expression) && !original.includes(node.getText()))
      renamedOn.add(declarationOf(node.expression));
    node.forEachChild(visit);
  };
  visit(file);

  return {
    file,
    keys,
    tableVariable: resource.symbols.table,
    declarationOf,
    wasRenamedOn: (declaration) => renamedOn.has(declaration),
    exported(declaration) {
      if (!ts.isImportSpecifier(declaration)) {
        const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
        const name = ts.getNameOfDeclaration(declaration)?.getText() ?? '';
        return isExported ? kindOf(path, name) : undefined;
      }
      const { text: name } = declaration.propertyName ?? declaration.name;
      const from = declaration.parent.parent.parent.moduleSpecifier.getText().slice(1, -1);
      const home = sources.trace(sources.resolve(path, from), name).at(-1);
      return kindOf(home, name) ?? (isOtherModel(home, name) ? 'foreign' : undefined);
    },
  };
}
