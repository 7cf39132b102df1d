import { isRelationKind, type FieldDefinition, type ResourceDefinition } from '../definitions.js';
import type { ExistingColumn } from '../existing-tables.js';
import type { FieldTypes } from '../fields/hooks.js';
import { namesOf } from '../names.js';
import type { Column, DeclaredField, Field, FieldRole } from '../resource.js';
import type { Storage } from '../table.js';
import { baseName } from './lookup.js';

/** The resource that a field belongs to, with the types that it may have. */
export interface Holder {
  definition: ResourceDefinition;
  types: FieldTypes;
}

/** Whether a new row gets a value unasked. A given key never does: the app needs it to read the row back. */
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

function columnOf(definition: FieldDefinition, holder: Holder, role: FieldRole = 'value'): Column {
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
  const noColumn = { storage: undefined, length: undefined, default: undefined };
  return { ...declaredField(definition, holder), role: 'relation', ...noColumn };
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

function timestampColumns(holder: Holder): Column[] {
  const { existing, softDeletes, fields } = holder.definition;
  const moment = (key: string, role: FieldRole, rest: Partial<FieldDefinition>): Column => {
    const column = namesOf(key).snake;
    return columnOf({ key, column, type: 'datetime', readonly: true, ...rest }, holder, role);
  };
  const stamp = (key: string): Column => moment(key, 'timestamp', { default: 'now' });
  const stamps = existing ? [] : [stamp('createdAt'), { ...stamp('updatedAt'), touched: true }];
  if (!softDeletes || fields.some((field) => marksDeletion(field, holder))) return stamps;
  return [...stamps, moment('deletedAt', 'deletedAt', { nullable: true, hidden: true })];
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

/** The columns that follow the declared ones: the owner's id, given its key, and the timestamps. */
export function addedColumns(holder: Holder, ownerKey: Column | undefined): Column[] {
  const { scope } = holder.definition;
  const field = { key: scope, column: `${scope}_id`, type: 'belongsTo' };
  const owner = ownerKey ? [referenceColumn(field, ownerKey, 'owner')] : [];
  return [...owner, ...timestampColumns(holder)];
}

/** The two columns of a polymorphic relation: which model, and which row. */
export function morphColumns(field: FieldDefinition, holder: Holder): [Column, Column] {
  const { key, column, nullable, hidden, readonly } = field;
  const common = { type: 'string', args: ['100'], nullable, hidden, readonly };
  const type = { ...common, key: `${key}Type`, column: `${column}_type` };
  const id = columnOf({ ...common, key: `${key}Id`, column: `${column}_id` }, holder, 'morphId');
  return [columnOf(type, holder, 'morphType'), { ...id, storage: { kind: 'morphKey' } }];
}

const LABELS = 'name title label displayName fullName subject username email'.split(' ');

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
