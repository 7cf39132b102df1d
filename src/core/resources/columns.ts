import { isRelationKind, type FieldDefinition, type ResourceDefinition } from '../definitions.js';
import type { ExistingColumn } from '../existing-tables.js';
import type { FieldTypes } from '../fields/types.js';
import { namesOf } from '../names.js';
import type { Column, DeclaredField, Field, FieldRole } from '../resource.js';
import type { Storage } from '../table.js';
import { baseName } from './lookup.js';

/** The resource that a field belongs to, with the types that it may have. */
export interface Holder {
  definition: ResourceDefinition;
  types: FieldTypes;
}

/** A key that the client chooses is needed to read the new row back, so its default doesn't count. */
function fillsItself(existing: ExistingColumn | undefined): boolean {
  const { default: initial, primary, supplied, filler } = existing ?? {};
  return Boolean(supplied ?? filler ?? (initial && primary !== 'given'));
}

/** The field type whose values are stored in this way. */
export function typeFor(storage: Storage): Pick<FieldDefinition, 'type' | 'args'> {
  const { kind: type } = storage;
  if (storage.kind === 'string') return { type, args: [String(storage.length)] };
  if (storage.kind === 'enum') return { type, args: storage.values };
  if (storage.kind !== 'decimal') return { type };
  return { type, args: [storage.precision, storage.scale].map(String) };
}

function declaredField(definition: FieldDefinition, holder: Holder): DeclaredField {
  const { key, column, type, nullable = false, existing } = definition;
  const { args, hidden } = holder.types.of(definition);
  return {
    name: namesOf(key),
    model: namesOf(baseName(holder.definition.name)),
    key,
    column,
    type,
    args: definition.args ?? args,
    nullable,
    required: !nullable && definition.default === undefined && !fillsItself(existing),
    unique: definition.unique ?? false,
    index: definition.index ?? false,
    unsigned: definition.unsigned ?? false,
    min: definition.min,
    max: definition.max,
    hidden: definition.hidden ?? hidden,
    readonly: definition.readonly ?? false,
    enum: definition.enum,
  };
}

export function columnOf(
  definition: FieldDefinition,
  holder: Holder,
  role: FieldRole = 'value',
): Column {
  const type = holder.types.of(definition);
  const declared = declaredField(definition, holder);
  const { existing, quotedDefault = false } = definition;
  const storage = existing?.storage ?? type.column(declared);
  const column: Column = {
    ...declared,
    role: existing?.primary ? 'key' : existing?.stamp ? 'timestamp' : role,
    storage,
    length: storage.kind === 'string' ? storage.length : undefined,
    default: existing?.default,
    primary: existing?.primary,
    touched: existing?.stamp === 'updated' || undefined,
    computed: existing?.computed,
    filler: existing?.filler,
    supplied: existing?.supplied,
    narrowed: existing?.narrowed,
    bigInt: existing?.bigInt,
  };
  if (definition.default !== undefined)
    column.default ??= type.default(column, definition.default, quotedDefault);
  return column;
}

export function fieldOf(definition: FieldDefinition, holder: Holder): Field {
  if (!isRelationKind(definition.type)) return valueColumn(definition, holder);
  const declared = declaredField(definition, holder);
  return {
    ...declared,
    role: 'relation',
    storage: undefined,
    length: undefined,
    default: undefined,
  };
}

export function keyColumn(holder: Holder): Column {
  const { definition } = holder;
  const declared = definition.fields.find(({ existing }) => existing?.primary);
  const { foreignKey, storage } = declared?.existing ?? {};
  // A table may share its key with the one that it belongs to.
  if (declared && foreignKey && storage)
    return columnOf({ ...declared, ...typeFor(storage), key: foreignKey.key }, holder);
  if (declared) return columnOf(declared, holder);
  const type = definition.id === 'uuid' ? 'uuid' : 'integer';
  const column = columnOf({ key: 'id', column: 'id', type, readonly: true }, holder, 'key');
  return { ...column, required: false, primary: definition.id };
}

export function timestampColumns(holder: Holder): Column[] {
  const { existing, softDeletes, fields } = holder.definition;
  const moment = (key: string, role: FieldRole, rest: Partial<FieldDefinition>): Column =>
    columnOf(
      { key, column: namesOf(key).snake, type: 'datetime', readonly: true, ...rest },
      holder,
      role,
    );
  const stamps = [
    moment('createdAt', 'timestamp', { default: 'now' }),
    { ...moment('updatedAt', 'timestamp', { default: 'now' }), touched: true },
  ];
  const deletedAt = moment('deletedAt', 'deletedAt', { nullable: true, hidden: true });
  const lacksDeletedAt = softDeletes && !fields.some((field) => marksDeletion(field, holder));
  return [...(existing ? [] : stamps), ...(lacksDeletedAt ? [deletedAt] : [])];
}

/** Soft deletes use the column that an imported table has for them. */
function marksDeletion({ key, type, nullable }: FieldDefinition, { definition }: Holder): boolean {
  return definition.softDeletes && key === 'deletedAt' && type === 'datetime' && nullable === true;
}

export function valueColumn(field: FieldDefinition, holder: Holder): Column {
  return marksDeletion(field, holder)
    ? columnOf({ ...field, hidden: true, readonly: true }, holder, 'deletedAt')
    : columnOf(field, holder);
}

/** A column that holds another table's key, and so has that key's type. */
export function referenceColumn(field: FieldDefinition, key: Column, role: FieldRole): Column {
  const { nullable = false, existing } = field;
  const property = existing?.foreignKey?.key ?? `${field.key}Id`;
  return {
    ...key,
    name: namesOf(property),
    key: property,
    column: field.column,
    role,
    storage: existing?.storage ?? key.storage,
    nullable,
    required: !nullable && !fillsItself(existing),
    unique: field.unique ?? false,
    index: !existing || field.index === true,
    hidden: field.hidden ?? false,
    readonly: role === 'owner' || (field.readonly ?? false),
    default: existing?.default,
    primary: existing?.primary,
    supplied: undefined,
    filler: undefined,
    bigInt: existing?.bigInt,
    narrowed: existing?.narrowed,
  };
}

const MORPH_KEY: Storage = { kind: 'morphKey' };

/** The two columns of a polymorphic relation: which model, and which row. */
export function morphColumns(field: FieldDefinition, holder: Holder): [Column, Column] {
  const { nullable, hidden, readonly } = field;
  const part = (suffix: 'Type' | 'Id', role: FieldRole): Column => {
    const column = `${field.column}_${suffix.toLowerCase()}`;
    const definition = {
      key: field.key + suffix,
      column,
      type: 'string',
      args: ['100'],
      nullable,
      hidden,
      readonly,
    };
    return columnOf(definition, holder, role);
  };
  return [part('Type', 'morphType'), { ...part('Id', 'morphId'), storage: MORPH_KEY }];
}

const LABELS = [
  'name',
  'title',
  'label',
  'displayName',
  'fullName',
  'subject',
  'username',
  'email',
];

/** The column that best names a row to a person. */
export function labelColumn(holder: Holder): Column | undefined {
  const readable = holder.definition.fields.filter((field) => {
    const type = holder.types.of(field);
    return type.searchable && !(field.hidden ?? type.hidden);
  });
  const best = (candidates: FieldDefinition[]): FieldDefinition | undefined =>
    LABELS.map((label) => candidates.find(({ key }) => key === label)).find(Boolean) ??
    candidates.find(({ type }) => type !== 'text');
  const field = best(readable.filter(({ nullable }) => !nullable)) ?? best(readable) ?? readable[0];
  return field && columnOf(field, holder);
}
