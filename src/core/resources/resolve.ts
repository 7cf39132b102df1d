import { isRelationKind, type Catalog, type ResourceDefinition } from '../definitions.js';
import { failure, inputError } from '../errors.js';
import type { FieldTypes } from '../fields/hooks.js';
import { memoize } from '../memoize.js';
import { parseName } from '../names.js';
import type { Column, Model, Relation, Resource } from '../resource.js';
import { isAccount } from './access.js';
import { addedColumns, fieldOf, keyColumn, labelColumn, valueColumn } from './columns.js';
import { blaming } from './culprit.js';
import { refusalsOf } from './existing.js';
import { checkIdentifier } from './identifiers.js';
import { inflectedAs } from './inflections.js';
import { incomingLinks, ownerOf, type Surroundings } from './lookup.js';
import { membersOf, organizationMembers } from './members.js';
import { declaredRelation, inverseRelations, modelsOf } from './relations.js';
import { symbolsOf } from './symbols.js';
import { pivotsOf, tableOf } from './tables.js';

/** Works out each resource of a catalog once, when it is first asked for. */
export interface Resolver {
  model: (name: string) => Model;
  resource: (name: string) => Resource;
}

function resolveModel(definition: ResourceDefinition, types: FieldTypes): Model {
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
    isPersonal: existing?.isPersonal ?? false,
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

/** The owner that a scope still needs a column for, as no declared relation holds it. */
function ownerWithoutField(model: Model, declared: Relation[], owner?: Model): Model | undefined {
  const { scope, fullName } = model;
  const relation = declared.find(({ key }) => key === scope);
  if (!owner || !relation) return owner;
  if (relation.kind === 'belongsTo' && relation.model.fullName === owner.fullName) return undefined;
  const message = `"${scope}" of ${fullName} must belong to ${owner.fullName}, as its scope is ${scope}.`;
  throw inputError(message, 'Rename the field.');
}

/** Returns the keys in use, after checking that no two parts of a resource want the same one. */
function distinctKeys(
  { name, fields }: ResourceDefinition,
  columns: Column[],
  relations: Relation[],
): Set<string> {
  const inputKeys = relations.flatMap((each) => ('inputKey' in each ? each.inputKey : []));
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

function resourceOf(definition: ResourceDefinition, around: Surroundings, owner?: Model): Resource {
  const holder = { definition, types: around.types };
  const model = around.model(definition.name);
  const declared: Relation[] = [];
  const given = definition.fields.flatMap((field) =>
    blaming({ model: definition.name, field: field.key }, () => {
      if (!isRelationKind(field.type)) return [valueColumn(field, holder)];
      const relation = declaredRelation({ from: definition, field }, around);
      declared.push(relation);
      return columnsOfRelation(relation);
    }),
  );
  const added = addedColumns(holder, ownerWithoutField(model, declared, owner)?.key);
  const columns = [...(definition.existing ? [] : [model.key]), ...given, ...added];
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
    schema: tableOf(definition, { columns, relations, owner }, around.types),
    pivots: pivotsOf(definition, around),
    refuses: refusalsOf(definition, columns),
  };
}

export function createResolver(catalog: Catalog, types: FieldTypes): Resolver {
  const incoming = incomingLinks(catalog);
  const definition = (name = ''): ResourceDefinition => {
    const found = catalog.get(name);
    if (found) return found;
    const message = `A resource points at ${name}, which has no record in .stubsmith/.`;
    throw failure('damaged-record', message, 'Restore its record from version control.');
  };
  /** Works something out once for each resource, with its own nouns, and blames it for errors. */
  const once = <T>(work: (found: ResourceDefinition) => T): ((name: string) => T) =>
    memoize((name) =>
      blaming({ model: name }, () => inflectedAs(definition(name), () => work(definition(name)))),
    );
  const model = once((found) => resolveModel(found, types));
  const around: Surroundings = {
    types,
    definition,
    model: (name = '') => model(name),
    incoming: (name) => incoming.get(name) ?? [],
  };
  // `members` is read from the User resource, which may itself be the one that asks.
  const withoutMembers = once((found) => {
    const owner = ownerOf(catalog, found);
    return resourceOf(found, around, owner && model(owner.name));
  });
  const resource = once(({ name, scope }): Resource => {
    const found = withoutMembers(name);
    const user = scope === 'team' ? ownerOf(catalog, { scope: 'user' }) : undefined;
    const targets = found.relations.filter(({ writable }) => writable).flatMap(modelsOf);
    if (!found.owner || !user || !targets.some((each) => each.fullName === user.name)) return found;
    const members =
      organizationMembers(catalog, withoutMembers) ??
      membersOf(withoutMembers(user.name), found.owner);
    return { ...found, members };
  });
  return { model, resource };
}
