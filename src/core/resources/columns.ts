import { isRelationKind, type FieldDefinition, type ResourceDefinition } from '../definitions.js';
import type { FieldTypes } from '../fields/types.js';
import { namesOf } from '../names.js';
import type { Column, DeclaredField, Field, FieldRole } from '../resource.js';
import type { Storage } from '../table.js';

function declaredField(definition: FieldDefinition, types: FieldTypes): DeclaredField {
  const { key, column, type, nullable = false, existing } = definition;
  const { args, hidden } = types.of(definition);
  return {
    name: namesOf(key),
    key,
    column,
    type,
    args: definition.args ?? args,
    nullable,
    required: !nullable && definition.default === undefined && !existing?.default,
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
  types: FieldTypes,
  role: FieldRole = 'value',
): Column {
  const type = types.of(definition);
  const declared = declaredField(definition, types);
  const { existing, quotedDefault = false } = definition;
  const typical = type.column(declared);
  const column: Column = {
    ...declared,
    role: existing?.primary ? 'key' : role,
    storage: existing?.storage ?? typical,
    length: typical.kind === 'string' ? typical.length : undefined,
    default: existing?.default,
    primary: existing?.primary,
  };
  if (definition.default !== undefined)
    column.default ??= type.default(column, definition.default, quotedDefault);
  return column;
}

export function fieldOf(definition: FieldDefinition, types: FieldTypes): Field {
  if (!isRelationKind(definition.type)) return columnOf(definition, types);
  const declared = declaredField(definition, types);
  return {
    ...declared,
    role: 'relation',
    storage: undefined,
    length: undefined,
    default: undefined,
  };
}

export function keyColumn(definition: ResourceDefinition, types: FieldTypes): Column {
  const declared = definition.fields.find(({ existing }) => existing?.primary);
  if (declared) return columnOf(declared, types);
  const type = definition.id === 'uuid' ? 'uuid' : 'integer';
  const column = columnOf({ key: 'id', column: 'id', type, readonly: true }, types, 'key');
  return { ...column, required: false, primary: definition.id };
}

export function timestampColumns(
  { existing, softDeletes }: ResourceDefinition,
  types: FieldTypes,
): Column[] {
  const moment = (key: string, role: FieldRole, rest: Partial<FieldDefinition>): Column =>
    columnOf(
      { key, column: namesOf(key).snake, type: 'datetime', readonly: true, ...rest },
      types,
      role,
    );
  const stamps = [
    moment('createdAt', 'timestamp', { default: 'now' }),
    { ...moment('updatedAt', 'timestamp', { default: 'now' }), touched: true },
  ];
  const deletedAt = moment('deletedAt', 'deletedAt', { nullable: true, hidden: true });
  return [...(existing ? [] : stamps), ...(softDeletes ? [deletedAt] : [])];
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
    required: !nullable && !existing?.default,
    unique: field.unique ?? false,
    index: true,
    hidden: field.hidden ?? false,
    readonly: role === 'owner' || (field.readonly ?? false),
    default: existing?.default,
    primary: undefined,
  };
}

const MORPH_KEY: Storage = { kind: 'morphKey' };

/** The two columns of a polymorphic relation: which model, and which row. */
export function morphColumns(field: FieldDefinition, types: FieldTypes): [Column, Column] {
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
    return columnOf(definition, types, role);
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
export function labelColumn({ fields }: ResourceDefinition, types: FieldTypes): Column | undefined {
  const readable = fields.filter((field) => {
    const type = types.of(field);
    return type.searchable && !(field.hidden ?? type.hidden);
  });
  const best = (candidates: FieldDefinition[]): FieldDefinition | undefined =>
    LABELS.map((label) => candidates.find(({ key }) => key === label)).find(Boolean) ??
    candidates.find(({ type }) => type !== 'text');
  const field = best(readable.filter(({ nullable }) => !nullable)) ?? best(readable) ?? readable[0];
  return field && columnOf(field, types);
}
