import { code, importedType, type Code } from '../code.js';
import type { PivotDefinition, ResourceDefinition } from '../definitions.js';
import type { FieldTypes } from '../fields/hooks.js';
import { keyOf } from '../names.js';
import type { Column, Model, Pivot, Resource } from '../resource.js';
import type { ForeignKey, OnDelete, Storage, Table, TableColumn, TableIndex } from '../table.js';
import { constraintName } from './identifiers.js';
import type { Link, Surroundings } from './lookup.js';
import { pivotHome, pivotSymbol } from './relations.js';

function narrowedTypeOf({ enum: exported }: Column): Code | undefined {
  if (!exported) return undefined;
  const name = importedType(exported.name, `/${exported.path}`);
  if (exported.hasType) return name;
  return exported.form === 'array'
    ? code`(typeof ${name})[number]`
    : code`(typeof ${name})[keyof typeof ${name}]`;
}

function tableColumn(column: Column, types: FieldTypes): TableColumn {
  const { key, storage, nullable, primary, touched, computed, filler } = column;
  return {
    key,
    name: column.column,
    storage,
    nullable,
    primary,
    touched,
    computed,
    filler,
    default: column.default,
    narrowedType: narrowedTypeOf(column),
    zero: column.role === 'value' ? types.of(column).zero(column) : undefined,
  };
}

function foreignKey(table: string, column: string, model: Model, onDelete: OnDelete): ForeignKey {
  const name = constraintName(table, [column], 'fk');
  const { schemaName: schema } = model;
  return { name, column, table: model.table, schema, references: model.key.column, onDelete };
}

function index(table: string, columns: string[], unique = false): TableIndex {
  return { name: constraintName(table, columns, unique ? 'unique' : 'index'), columns, unique };
}

/** An imported index stays until its column goes, or loses its `unique` or `index`. */
function importedIndexes({ existing }: ResourceDefinition, columns: Column[]): TableIndex[] {
  const byName = new Map(columns.map((column) => [column.column, column]));
  return (existing?.indexes ?? []).filter(({ columns: names, unique }) =>
    names.every((name) => {
      const column = byName.get(name);
      return column && (names.length > 1 || (unique ? column.unique : column.index));
    }),
  );
}

type Parts = Pick<Resource, 'columns' | 'relations' | 'owner'>;

function indexesOf(definition: ResourceDefinition, { columns, relations }: Parts): TableIndex[] {
  const { table } = definition;
  const owner = columns.filter(({ role }) => role === 'owner').map(({ column }) => column);
  const kept = importedIndexes(definition, columns);
  const isKept = (column: string, unique: boolean): boolean =>
    kept.some((each) => each.unique === unique && String(each.columns) === column);
  const indexes = [...kept];
  for (const { column, unique, index: indexed, role, primary } of columns) {
    if (primary) continue;
    // A value is unique for each owner, and that index can't serve a search for the column alone.
    const scope = role === 'owner' ? [] : owner;
    if (unique && !isKept(column, true)) indexes.push(index(table, [...scope, column], true));
    const isCovered = isKept(column, false) || (unique && scope.length === 0);
    if (indexed && !isCovered) indexes.push(index(table, [column]));
  }
  for (const { typeColumn, idColumn } of relations.filter((each) => each.kind === 'morphTo'))
    indexes.push(index(table, [typeColumn.column, idColumn.column]));
  return indexes;
}

export function tableOf(definition: ResourceDefinition, parts: Parts, types: FieldTypes): Table {
  const { table, fields, existing } = definition;
  const { columns, relations, owner } = parts;
  const foreignKeys = relations
    .filter((relation) => relation.kind === 'belongsTo')
    .map(({ column, model, onDelete, key }) => {
      const derived = foreignKey(table, column.column, model, onDelete);
      const found = fields.find((field) => field.key === key)?.existing?.foreignKey;
      return found ? { ...derived, name: found.name, onUpdate: found.onUpdate } : derived;
    });
  const ownerColumn = columns.find(({ role }) => role === 'owner')?.column;
  if (owner && ownerColumn && !foreignKeys.some(({ column }) => column === ownerColumn)) {
    const onDelete = definition.goesWithOwner ? 'cascade' : 'restrict';
    foreignKeys.push(foreignKey(table, ownerColumn, owner, onDelete));
  }
  return {
    name: table,
    columns: columns.map((column) => tableColumn(column, types)),
    indexes: indexesOf(definition, parts),
    foreignKeys,
    primaryKey: existing?.primaryKey,
    ...(existing?.facts && { imported: existing.facts }),
    ...(existing?.original !== undefined && { original: existing.original }),
  };
}

type PivotTable = Pick<Pivot, 'table' | 'models'>;

function pivotTable(pivot: PivotDefinition, from: Model, to: Model): PivotTable {
  const modelAt = (column: string): Model => (column === pivot.from ? from : to);
  if (pivot.existing) {
    // The tables that it joins may have been renamed since it was imported.
    const foreignKeys = pivot.existing.foreignKeys.map((key) => {
      const { table, key: references } = modelAt(key.column);
      return { ...key, table, references: references.column };
    });
    const table = { ...pivot.existing, foreignKeys };
    return { table, models: table.columns.map(({ name }) => modelAt(name)) };
  }
  const column = (name: string, storage: Storage): TableColumn => ({
    key: keyOf(name),
    name,
    storage,
    nullable: false,
  });
  const ends: [string, Model][] = [[pivot.to, to]];
  if (!pivot.type) ends.push([pivot.from, from]);
  // In one order from either side, so that the table is the same whichever of them declares it.
  ends.sort(([a], [b]) => (a < b ? -1 : 1));
  const columns = ends.map(([name, model]) => column(name, model.key.storage));
  if (pivot.type) {
    columns.push(column(pivot.type, { kind: 'string', length: 100 }));
    columns.push(column(pivot.from, { kind: 'morphKey' }));
  }
  const names = columns.map(({ name }) => name);
  const table: Table = {
    name: pivot.table,
    columns,
    primaryKey: { name: constraintName(pivot.table, [], 'pk'), columns: names },
    indexes: [index(pivot.table, names.slice(1))],
    foreignKeys: ends.map(([name, model]) => foreignKey(pivot.table, name, model, 'cascade')),
  };
  return { table, models: ends.map(([, model]) => model) };
}

/** The pivot tables that are declared in this resource's model file. */
export function pivotsOf(home: ResourceDefinition, around: Surroundings): Pivot[] {
  const own = home.fields.map((field): Link => ({ from: home, field }));
  const pivots: Pivot[] = [];
  for (const link of [...own, ...around.incoming(home.name)]) {
    const { pivot, target } = link.field;
    if (!pivot || pivotHome(link, around).name !== home.name) continue;
    const { table, models } = pivotTable(pivot, around.model(link.from.name), around.model(target));
    if (pivots.some((other) => other.table.name === table.name)) continue;
    pivots.push({ definition: pivot, symbol: pivotSymbol(home, pivot), table, models });
  }
  return pivots;
}
