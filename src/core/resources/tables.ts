import { code, importedType, type Code } from '../code.js';
import type { ResourceDefinition } from '../definitions.js';
import type { FieldTypes } from '../fields/types.js';
import { keyOf } from '../names.js';
import type { Column, Model, Pivot, Relation } from '../resource.js';
import type { ForeignKey, OnDelete, Table, TableColumn, TableIndex } from '../table.js';
import { constraintName } from './identifiers.js';
import type { Link } from './lookup.js';
import { pivotHome, pivotSymbol, type Surroundings } from './relations.js';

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

function indexesOf(
  definition: ResourceDefinition,
  columns: Column[],
  relations: Relation[],
): TableIndex[] {
  const { table } = definition;
  const owner = columns.filter(({ role }) => role === 'owner').map(({ column }) => column);
  const kept = importedIndexes(definition, columns);
  const isKept = (column: string, unique: boolean): boolean =>
    kept.some((each) => each.unique === unique && String(each.columns) === column);
  const plain = columns
    .filter(({ primary }) => !primary)
    .flatMap(({ column, unique, index: indexed, role }) => {
      // A value is unique for each owner, and that index can't serve a search for the column alone.
      const scope = role === 'owner' ? [] : owner;
      return [
        ...(unique && !isKept(column, true) ? [index(table, [...scope, column], true)] : []),
        ...(indexed && !isKept(column, false) && (!unique || scope.length > 0)
          ? [index(table, [column])]
          : []),
      ];
    });
  const polymorphic = relations
    .filter((relation) => relation.kind === 'morphTo')
    .map(({ typeColumn, idColumn }) => index(table, [typeColumn.column, idColumn.column]));
  return [...kept, ...plain, ...polymorphic];
}

interface TableParts {
  columns: Column[];
  relations: Relation[];
  owner: Model | undefined;
}

export function tableOf(
  definition: ResourceDefinition,
  parts: TableParts,
  around: Surroundings,
): Table {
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
    foreignKeys.push(foreignKey(table, ownerColumn, owner, 'restrict'));
  }
  return {
    name: table,
    columns: columns.map((column) => tableColumn(column, around.types)),
    indexes: indexesOf(definition, columns, relations),
    foreignKeys,
    primaryKey: existing?.primaryKey,
    ...(existing?.facts && { imported: existing.facts }),
    ...(existing?.original !== undefined && { original: existing.original }),
  };
}

function pivotOf(link: Link, home: ResourceDefinition, around: Surroundings): Pivot[] {
  const { pivot, target } = link.field;
  if (!pivot) return [];
  if (pivot.existing) {
    const modelAt = (column: string): Model =>
      around.model(column === pivot.from ? link.from.name : target);
    // The tables that it joins may have been renamed since it was imported.
    const foreignKeys = pivot.existing.foreignKeys.map((key) => {
      const { table, key: references } = modelAt(key.column);
      return { ...key, table, references: references.column };
    });
    const table = { ...pivot.existing, foreignKeys };
    const models = table.columns.map(({ name }) => modelAt(name));
    return [{ definition: pivot, symbol: pivotSymbol(home, pivot), table, models }];
  }
  const column = (name: string, storage: TableColumn['storage']): TableColumn => ({
    key: keyOf(name),
    name,
    storage,
    nullable: false,
  });
  const ends: [string, Model][] = [[pivot.to, around.model(target)]];
  if (!pivot.type) ends.push([pivot.from, around.model(link.from.name)]);
  // In one order from either side, so that the table is the same whichever of them declares it.
  ends.sort(([a], [b]) => (a < b ? -1 : 1));
  const polymorphic = pivot.type
    ? [
        column(pivot.type, { kind: 'string', length: 100 }),
        column(pivot.from, { kind: 'morphKey' }),
      ]
    : [];
  const columns = [...ends.map(([name, model]) => column(name, model.key.storage)), ...polymorphic];
  const names = columns.map(({ name }) => name);
  const table: Table = {
    name: pivot.table,
    columns,
    primaryKey: { name: constraintName(pivot.table, [], 'pk'), columns: names },
    indexes: [index(pivot.table, names.slice(1))],
    foreignKeys: ends.map(([name, model]) => foreignKey(pivot.table, name, model, 'cascade')),
  };
  return [
    {
      definition: pivot,
      symbol: pivotSymbol(home, pivot),
      table,
      models: ends.map(([, model]) => model),
    },
  ];
}

/** The pivot tables that are declared in this resource's model file. */
export function pivotsOf(definition: ResourceDefinition, around: Surroundings): Pivot[] {
  const links = [
    ...definition.fields.map((field) => ({ from: definition, field })),
    ...around.incoming(definition.name),
  ];
  const pivots = links
    .filter((link) => link.field.pivot && pivotHome(link, around).name === definition.name)
    .flatMap((link) => pivotOf(link, definition, around));
  return pivots.filter(
    ({ table }, at) => pivots.findIndex((other) => other.table.name === table.name) === at,
  );
}
