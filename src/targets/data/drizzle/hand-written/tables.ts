import { posix } from 'node:path';
import { isIdentifier } from '../../../../core/code.js';
import type { ExistingData } from '../../../../core/existing-data.js';
import type { FoundForeignKey, FoundTable } from '../../../../core/found-tables.js';
import { parse } from '../../../../source/parse.js';
import { readColumn, type DeclaredColumn, type Settings } from './columns.js';
import { declarationOf, type Declaration } from './declarations.js';
import { fingerprintOf } from './files.js';
import { openModules, type Module } from './modules.js';
import { callsOf, Chain, itemsOf, memberOf, resultOf, type Call, type Value } from './values.js';

/** A table with the export that generated code takes it from, and the names that the code has for it. */
interface Exported extends Declaration {
  value: Value;
  file: string;
  exportName: string;
  aliases: string[];
}

/** Undefined where they are not written out. */
function columnValuesOf({ call }: Declaration): Map<string, Value> | undefined {
  // The columns may be a function, which is given Drizzle's builders.
  const columns = resultOf(call.args[1], new Chain());
  return columns instanceof Map ? columns : undefined;
}

/** The column that `users.id` means, or a function that returns it. */
function columnAt(settings: Settings, reference: Value): [Declaration, DeclaredColumn] | [] {
  const value = resultOf(reference);
  const [table, key] = [declarationOf(value), value instanceof Chain ? value.member : undefined];
  const column = table && key && columnValuesOf(table)?.get(key);
  return column ? [table, readColumn(settings, key, column)] : [];
}

/** The chains of a table's third argument that begin with such a call: its keys and indexes. */
function extrasOf({ call, value }: Exported, wanted: RegExp): (readonly Call[])[] {
  const extras = itemsOf(resultOf(call.args[2], value)).map(callsOf);
  return extras.filter(([first]) => wanted.test(first?.name ?? ''));
}

/** The one column of primaryKey({ columns }), as drizzle-kit pull writes every key for MySQL. */
function keyApartOf(settings: Settings, table: Exported): string | undefined {
  const args = extrasOf(table, /^primaryKey$/)[0]?.[0]?.args ?? [];
  const columns = args[0] instanceof Map ? itemsOf(args[0].get('columns')) : args;
  const [, column] = columns.length === 1 ? columnAt(settings, columns[0]) : [];
  return column && !column.nullable ? column.key : undefined;
}

function whyUnserved(table: Exported, keyApart: string | undefined): string | undefined {
  if (table.name === undefined) return 'its name in the database is only known when the app runs';
  if (!columnValuesOf(table)) return 'its columns are not written out where they can be read';
  const hasOtherKey = keyApart === undefined && extrasOf(table, /^primaryKey$/).length > 0;
  return hasOtherKey ? 'its key is not one column with .primaryKey()' : undefined;
}

function foundTable(settings: Settings, table: Exported, keyApart?: string): FoundTable {
  const columns = [...(columnValuesOf(table) ?? [])].map((each) =>
    readColumn(settings, ...each, keyApart),
  );
  const linkOf = (from: DeclaredColumn | undefined, target: Value): FoundForeignKey[] => {
    const [parent, to] = columnAt(settings, target);
    // Only a required parent matters to a factory.
    if (!from || parent?.name === undefined || !to || from.nullable) return [];
    const link = { columns: [from.name], table: parent.name, schema: parent.schema };
    return [{ ...link, references: [to.name], onDelete: 'no action' }];
  };

  const uniques = extrasOf(table, /^unique(Index)?$/).flatMap(([, on]) =>
    on?.args.length === 1 ? [columnAt(settings, on.args[0])[1]?.key] : [],
  );
  const extraKeys = extrasOf(table, /^foreignKey$/).flatMap(([call]) => {
    const from = itemsOf(memberOf(call?.args[0], 'columns'));
    const [target] = itemsOf(memberOf(call?.args[0], 'foreignColumns'));
    return from.length === 1 ? linkOf(columnAt(settings, from[0])[1], target) : [];
  });
  const readable = columns.filter(({ key }) => isIdentifier(key));
  const [stem = ''] = posix.basename(table.file).split('.');
  return {
    name: table.name ?? table.given ?? table.exportName,
    aliases: [
      ...table.aliases,
      table.given ?? [],
      table.exportName === 'default' ? stem : [],
    ].flat(),
    isView: table.isView ?? false,
    columns: readable,
    primaryKey: { columns: readable.filter(({ isKey }) => isKey).map((column) => column.name) },
    indexes: columns
      .filter(({ isUnique, key }) => isUnique || uniques.includes(key))
      .map((column) => ({ name: column.name, columns: [column.name], unique: true })),
    foreignKeys: [...columns.flatMap((column) => linkOf(column, column.target)), ...extraKeys],
    leftOut: [],
    unserved: whyUnserved(table, keyApart),
  };
}

/** The other files that a table's columns, types or name come from. */
function filesBehind(table: Exported): string[] {
  const calls = [table.value, ...itemsOf(columnValuesOf(table))].flatMap(callsOf);
  return [...new Set(calls.map(({ file }) => file))].filter((file) => file !== table.file).sort();
}

/** Each table once. It is taken from a file that declares it, by name where it has one. */
function exportedTables(open: (path: string) => Module, paths: string[]): Exported[] {
  const tables = new Map<Call, Exported>();
  const all = (namesOf: (module: Module) => string[]): (readonly [string, string])[] =>
    paths.flatMap((file) => namesOf(open(file)).map((name) => [file, name] as const));
  const exports = [
    ...all(({ links }) => links.declared.filter((name) => name !== 'default')),
    ...all(({ links }) => links.declared.filter((name) => name === 'default')),
    ...all(({ links }) => links.passed.map(({ local }) => local)),
  ];
  for (const [file, exportName] of exports) {
    const { exported, locals } = open(file);
    const value = exported(exportName);
    const declaration = declarationOf(value);
    if (!declaration || (value instanceof Chain && value.member !== undefined)) continue;
    const table = tables.get(declaration.call) ?? {
      ...declaration,
      value,
      file,
      exportName,
      aliases: [],
    };
    const names = [exportName, locals.get(exportName) ?? []].flat();
    table.aliases.push(...names.filter((name) => name !== 'default'));
    tables.set(declaration.call, table);
  }
  return [...tables.values()];
}

/** The Drizzle tables and views that these files export. Loading this module loads ts-morph. */
export const readTables: ExistingData['readTables'] = async (project, paths) => {
  const { tree, conventions } = project;
  // Parsed once for the sake of its message, which names the line of a syntax error.
  for (const path of paths) await parse(path, tree.read(path) ?? '');
  const settings = { dialect: conventions.database, casing: conventions.casing };
  return exportedTables(openModules(project, paths), paths).map((table) => {
    const { file, exportName, schema } = table;
    const uses = filesBehind(table);
    const hash = fingerprintOf(tree, { file, uses });
    // Only a shared folder gains the code that finds such a key.
    const keyApart = conventions.shared === undefined ? undefined : keyApartOf(settings, table);
    const more = { ...(uses.length > 0 && { uses }), ...(keyApart && { hasKeyApart: true }) };
    const source = { file, exportName, hash, schema, ...more };
    return { ...foundTable(settings, table, keyApart), source };
  });
};
