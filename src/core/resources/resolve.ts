import {
  isRelationKind,
  type Catalog,
  type FieldDefinition,
  type ResourceDefinition,
} from '../definitions.js';
import { failure, inputError } from '../errors.js';
import type { FieldTypes } from '../fields/types.js';
import { parseName } from '../names.js';
import type { Column, Model, Relation, Resource } from '../resource.js';
import { isAccount } from './access.js';
import { blaming } from './blame.js';
import {
  fieldOf,
  keyColumn,
  labelColumn,
  referenceColumn,
  timestampColumns,
  valueColumn,
} from './columns.js';
import { refusalsOf } from './existing.js';
import { checkIdentifier } from './identifiers.js';
import { inflectedAs } from './inflections.js';
import { incomingLinks, ownerOf } from './lookup.js';
import { canName, membersOf } from './members.js';
import { declaredRelation, inverseRelations, type Surroundings } from './relations.js';
import { symbolsOf } from './symbols.js';
import { pivotsOf, tableOf } from './tables.js';

/** Works out each resource of a catalog once, when it is first asked for. */
export interface Resolver {
  model: (name: string) => Model;
  resource: (name: string) => Resource;
}

function remembered<T>(work: (name: string) => T): (name: string | undefined) => T {
  const known = new Map<string, T>();
  return (name = '') => {
    const value = known.get(name) ?? blaming({ model: name }, () => work(name));
    known.set(name, value);
    return value;
  };
}

function modelOf(definition: ResourceDefinition, types: FieldTypes): Model {
  const { path, table, route, template, scope, softDeletes, generators, existing } = definition;
  const named = parseName(definition.name);
  const key = keyColumn({ definition, types });
  // An imported row is found by the text that it has, even where a new row could not have that.
  const sought =
    existing && /^(string|text)$/.test(key.type)
      ? { ...key, required: false, min: undefined, max: undefined, length: undefined }
      : key;
  return {
    ...named,
    path,
    table,
    schemaName: existing?.source?.schema,
    route,
    template,
    scope,
    access: definition.access ?? 'open',
    isAccount: isAccount(definition),
    softDeletes,
    symbols: symbolsOf(definition),
    key,
    keyRule: types.of(key).fromText(key, types.of(key).rule(sought)),
    label: labelColumn({ definition, types }),
    ownerKey: scope === 'none' ? undefined : `${scope}Id`,
    morphType: named.name.kebab,
    existing: existing && (existing.source ? 'model' : existing.isView ? 'view' : 'table'),
    files: Object.fromEntries(Object.entries(generators).map(([name, { file }]) => [name, file])),
  };
}

function columnsOfRelation(relation: Relation): Column[] {
  if (relation.kind === 'belongsTo') return [relation.column];
  return relation.kind === 'morphTo' ? [relation.typeColumn, relation.idColumn] : [];
}

function ownerColumns(
  { scope, name }: ResourceDefinition,
  declared: Relation[],
  owner: Model | undefined,
): Column[] {
  if (!owner) return [];
  const relation = declared.find(({ key }) => key === scope);
  if (!relation)
    return [
      referenceColumn({ key: scope, column: `${scope}_id`, type: 'belongsTo' }, owner.key, 'owner'),
    ];
  if (relation.kind === 'belongsTo' && relation.model.fullName === owner.fullName) return [];
  throw inputError(
    `"${scope}" of ${name} must belong to ${owner.fullName}, as its scope is ${scope}.`,
    'Rename the field.',
  );
}

/** Returns the keys in use, after checking that no two parts of a resource want the same one. */
function distinctKeys(
  { name, fields }: ResourceDefinition,
  columns: Column[],
  relations: Relation[],
): Set<string> {
  const inputKeys = relations.flatMap((relation) =>
    'inputKey' in relation ? [relation.inputKey] : [],
  );
  const keys = [...columns.map(({ key }) => key), ...relations.map(({ key }) => key), ...inputKeys];
  for (const words of [keys, columns.map(({ column }) => column.toLowerCase())]) {
    const twice = words.find((word, at) => words.indexOf(word) !== at);
    if (twice !== undefined)
      throw inputError(`${name} would have "${twice}" twice.`, 'Rename one of the fields.');
  }
  const imported = new Set(fields.filter(({ existing }) => existing).map(({ column }) => column));
  for (const { column } of columns.filter((each) => !imported.has(each.column)))
    checkIdentifier(column, 'column name', 'Give the field a shorter name.');
  return new Set(keys);
}

function resourceOf(
  definition: ResourceDefinition,
  owner: Model | undefined,
  around: Surroundings,
): Resource {
  const { types } = around;
  const holder = { definition, types };
  const model = around.model(definition.name);
  const declared: Relation[] = [];
  const columnsOf = (field: FieldDefinition): Column[] => {
    if (!isRelationKind(field.type)) return [valueColumn(field, holder)];
    const relation = declaredRelation({ from: definition, field }, around);
    declared.push(relation);
    return columnsOfRelation(relation);
  };
  const given = definition.fields.flatMap((field) =>
    blaming({ model: definition.name, field: field.key }, () => columnsOf(field)),
  );
  const columns = [
    ...(definition.existing ? [] : [model.key]),
    ...given,
    ...ownerColumns(definition, declared, owner),
    ...timestampColumns(holder),
  ];
  const taken = distinctKeys(definition, columns, declared);
  const relations = [...declared, ...inverseRelations(definition, taken, around)];
  return {
    ...model,
    id: definition.id,
    options: definition.options,
    fields: definition.fields.map((field) => fieldOf(field, holder)),
    columns,
    relations,
    owner,
    members: undefined,
    schema: tableOf(definition, { columns, relations, owner }, around),
    pivots: pivotsOf(definition, around),
    refuses: refusalsOf(definition, columns),
  };
}

export function createResolver(catalog: Catalog, types: FieldTypes): Resolver {
  const incoming = incomingLinks(catalog);
  const definition = (name = ''): ResourceDefinition => {
    const found = catalog.get(name);
    if (found) return found;
    throw failure(
      'damaged-record',
      `A resource points at ${name}, which has no record in .stubsmith/.`,
      'Restore its record from version control.',
    );
  };
  const model = remembered((name) =>
    inflectedAs(definition(name), () => modelOf(definition(name), types)),
  );
  const around: Surroundings = {
    types,
    definition,
    model,
    incoming: (name) => incoming.get(name) ?? [],
  };
  const alone = remembered((name) => {
    const owner = ownerOf(catalog, definition(name));
    return inflectedAs(definition(name), () =>
      resourceOf(definition(name), owner && model(owner.name), around),
    );
  });
  const resource = remembered((name): Resource => {
    const found = alone(name);
    const user = found.scope === 'team' ? ownerOf(catalog, { scope: 'user' }) : undefined;
    const namesUsers = found.relations.some((relation) => user && canName(relation, user.name));
    if (!namesUsers || !found.owner) return found;
    return { ...found, members: membersOf(alone(user?.name), found.owner) };
  });
  return { model, resource };
}
