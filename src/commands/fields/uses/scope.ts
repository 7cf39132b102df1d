import { ts, type SourceFile } from 'ts-morph';
import type { Code } from '../../../core/code.js';
import type { ResourceDefinition } from '../../../core/definitions.js';
import type { SymbolKind } from '../../../core/resource.js';
import { symbolsOf } from '../../../core/resources/symbols.js';
import type { Project } from '../../../pipeline/project.js';
import type { ResourceRecord } from '../../../project/records.js';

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
export class Scope {
  /** The variables whose field this run's own change has given its new name, so they hold rows. */
  readonly renamedOn = new Set<ts.Declaration | undefined>();
  readonly #checker: ts.TypeChecker;
  readonly #symbols: [string, Code][];

  constructor(
    private readonly project: Project,
    readonly resource: ResourceDefinition,
    readonly keys: Keys,
    private readonly path: string,
    file: SourceFile,
  ) {
    this.#checker = file.getProject().getTypeChecker().compilerObject;
    this.#symbols = Object.entries(symbolsOf(resource));
    const original = project.tree.original(path) ?? '';
    const visit = (node: ts.Node): void => {
      const isNew =
        ts.isPropertyAccessExpression(node) && [...keys.values()].includes(node.name.text);
      if (isNew && ts.isIdentifier(node.expression) && !original.includes(node.getText()))
        this.renamedOn.add(this.declarationOf(node.expression));
      node.forEachChild(visit);
    };
    visit(file.compilerNode);
  }

  declarationOf(name: ts.Node): ts.Declaration | undefined {
    return this.#checker.getSymbolAtLocation(name)?.declarations?.[0];
  }

  /** The kind of an import, or of a declaration that the resource's generators export. */
  exported(declaration: ts.Declaration): Kind {
    if (!ts.isImportSpecifier(declaration)) {
      const isExported = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export;
      const name = ts.getNameOfDeclaration(declaration)?.getText() ?? '';
      return isExported ? this.#kindOf(this.path, name) : undefined;
    }
    const { text: name } = declaration.propertyName ?? declaration.name;
    return this.#imported(declaration.parent.parent.parent, name);
  }

  /** The kind of `validator.createPostSchema`, where `validator` is a whole module. */
  memberOfModule({ expression, name }: ts.PropertyAccessExpression): Kind {
    const declaration = ts.isIdentifier(expression) ? this.declarationOf(expression) : undefined;
    if (!declaration || !ts.isNamespaceImport(declaration)) return undefined;
    return this.#imported(declaration.parent.parent, name.text);
  }

  #imported(statement: ts.ImportDeclaration | ts.JSDocImportTag, name: string): Kind {
    const { sources, records } = this.project;
    const from = statement.moduleSpecifier.getText().slice(1, -1);
    const home = sources.trace(sources.resolve(this.path, from), name).at(-1);
    const isOfModel = ({ resource: { generators, symbols } }: ResourceRecord): boolean =>
      generators.model?.file === home && [symbols.table, symbols.type].includes(name);
    const own = this.#kindOf(home, name);
    return own ?? ([...records.values()].some(isOfModel) ? 'foreign' : undefined);
  }

  #kindOf(home: string | undefined, name: string): Kind {
    const found = this.#symbols.find(
      ([, code]) => code.text === name && `/${home}` in code.imports,
    );
    return KINDS[found?.[0] as SymbolKind];
  }
}
