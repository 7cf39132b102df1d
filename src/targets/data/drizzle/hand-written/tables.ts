import { ts } from 'ts-morph';
import { isIdentifier } from '../../../../core/code.js';
import type { ExistingData } from '../../../../core/existing-data.js';
import type { FoundForeignKey, FoundTable } from '../../../../core/found-tables.js';
import { parse } from '../../../../source/parse.js';
import { readColumn, type DeclaredColumn, type Schema } from './columns.js';
import { chainOf, dataOf, elementsOf, propertiesOf, resultOf, type Call } from './expressions.js';
import { fingerprintOf } from './files.js';
import { openSources } from './sources.js';

interface Declared {
  node: ts.Node;
  name: string;
  /** Its schema in the database, where that is not the default one. */
  namespace: string | undefined;
  /** Undefined where they are not written out. */
  columns: DeclaredColumn[] | undefined;
  /** The chains of its third argument: keys and indexes. */
  extras: Call[][];
}

/** The variables that a statement exports, by the name that they are exported under. */
function exportsOf(statement: ts.Statement): [string, ts.Node][] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations
      .filter((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export)
      .map(({ name }) => [name.getText(), name]);
  }
  if (!ts.isExportDeclaration(statement) || statement.moduleSpecifier) return [];
  const list = statement.exportClause;
  if (!list || !ts.isNamedExports(list)) return [];
  return list.elements.map(({ name, propertyName }) => [name.text, propertyName ?? name]);
}

/** Works out the result of a table creator, such as (name) => `app_${name}`, for one name. */
function customName(schema: Schema, node: ts.Node | undefined, name: string): string | undefined {
  const textOf = (part: ts.Node): string | undefined =>
    customName(schema, schema.valueOf(part), name);
  // Nothing in the file declares the function's parameter.
  if (!node) return name;
  if (ts.isStringLiteralLike(node)) return node.text;
  let parts: (string | undefined)[] = [undefined];
  if (ts.isBinaryExpression(node)) parts = [node.left, node.right].map(textOf);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      textOf(span.expression),
      span.literal.text,
    ]);
    parts = [node.head.text, ...spans];
  }
  return parts.includes(undefined) ? undefined : parts.join('');
}

function declaredTable(schema: Schema, node: ts.Node): Declared | undefined {
  const [first, second] = chainOf(schema, node);
  const via = /(TableCreator|Schema)$/.exec(first?.name ?? '')?.[1];
  const call = via ? second : first;
  if (!call || !/^((pg|mysql|sqlite)Table|table|)$/.test(call.name)) return undefined;

  const given = dataOf(schema, call.args[0]);
  if (typeof given !== 'string') return undefined;
  const name =
    via === 'TableCreator' ? customName(schema, resultOf(schema, first?.args[0]), given) : given;
  const namespace = via === 'Schema' ? String(dataOf(schema, first?.args[0])) : undefined;
  const properties = propertiesOf(schema, call.args[1]);
  const columns = properties && [...properties].map((entry) => readColumn(schema, ...entry));
  const extras = elementsOf(schema, call.args[2]).map((extra) => chainOf(schema, extra));
  return name === undefined ? undefined : { node, name, namespace, columns, extras };
}

/** Each table is read once, however many others point at it. */
const tablesRead = new WeakMap<ts.Node, Declared | undefined>();

function tableAt(schema: Schema, node: ts.Node): Declared | undefined {
  if (!tablesRead.has(node)) tablesRead.set(node, declaredTable(schema, node));
  return tablesRead.get(node);
}

function foundTable(schema: Schema, own: Declared, exportName: string): FoundTable {
  const { name, namespace, node, extras, columns = [] } = own;
  /** For `users.id`, or a function that returns it. `table.id` in the extras is our own. */
  const columnAt = (reference?: ts.Node): [Declared, DeclaredColumn] | [] => {
    const value = resultOf(schema, reference);
    if (!value || !ts.isPropertyAccessExpression(value)) return [];
    const table = tableAt(schema, schema.valueOf(value.expression) ?? node);
    const column = table?.columns?.find(({ key }) => key === value.name.text);
    return table && column ? [table, column] : [];
  };
  const linkOf = (from: DeclaredColumn | undefined, target?: ts.Node): FoundForeignKey[] => {
    const [table, to] = columnAt(target);
    // Only a required parent matters to a factory.
    if (!from || !table || !to || from.nullable) return [];
    return [
      { columns: [from.name], table: table.name, references: [to.name], onDelete: 'no action' },
    ];
  };
  const called = (wanted: RegExp): Call[][] =>
    extras.filter(([first]) => wanted.test(first?.name ?? ''));

  const uniques = called(/^unique(Index)?$/).flatMap(([, on]) =>
    on?.args.length === 1 ? [columnAt(on.args[0])[1]] : [],
  );
  const extraKeys = called(/^foreignKey$/).flatMap(([call]) => {
    const config = propertiesOf(schema, call?.args[0]);
    const from = elementsOf(schema, config?.get('columns'));
    const [target] = elementsOf(schema, config?.get('foreignColumns'));
    return from.length === 1 ? linkOf(columnAt(from[0])[1], target) : [];
  });
  const file = node.getSourceFile();
  const readable = columns.filter(({ key }) => isIdentifier(key));
  const unserved = !own.columns
    ? 'its columns are not written out where they can be read'
    : called(/^primaryKey$/).length > 0
      ? 'its key is not one column with .primaryKey()'
      : undefined;
  return {
    name,
    isView: false,
    columns: readable,
    primaryKey: { columns: readable.filter(({ isKey }) => isKey).map((column) => column.name) },
    indexes: columns
      .filter((column) => column.isUnique || uniques.includes(column))
      .map((column) => ({ name: column.name, columns: [column.name], unique: true })),
    foreignKeys: [...columns.flatMap((column) => linkOf(column, column.target)), ...extraKeys],
    leftOut: [],
    unserved,
    source: { file: file.fileName, exportName, hash: fingerprintOf(file.text), schema: namespace },
  };
}

/** The Drizzle tables that these files declare and export. Loading this module loads ts-morph. */
export const readTables: ExistingData['readTables'] = async (
  { tree, conventions, dialect },
  paths,
) => {
  // Parsed once for the sake of its message, which names the line of a syntax error.
  for (const path of paths) await parse(path, tree.read(path) ?? '');
  const sources = openSources(tree, conventions, paths);
  const schema = { ...sources, dialect: dialect.name, casing: conventions.casing };
  return sources.files.flatMap((file) =>
    file.statements.flatMap(exportsOf).flatMap(([exportName, reference]) => {
      const node = schema.valueOf(reference);
      const table = node?.getSourceFile() === file && tableAt(schema, node);
      return table ? foundTable(schema, table, exportName) : [];
    }),
  );
};
