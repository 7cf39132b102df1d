import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { quoteForShell } from '../../core/fields/spell.js';
import { credentialsIn } from './credentials.js';
import { columnList } from './names.js';

/** The imported columns that look like credentials, and were not taken for such when they came in. */
export function overlookedCredentials({ table, fields }: ResourceDefinition): FieldDefinition[] {
  const values = fields.filter(({ type }) => type !== 'belongsTo');
  const names = credentialsIn({
    name: table,
    columns: values.flatMap(({ column: name, existing: { storage } = {} }) =>
      storage ? [{ name, storage }] : [],
    ),
    key: values.find(({ existing }) => existing?.primary)?.column,
  });
  return values.filter(({ column, existing }) => names.includes(column) && !existing?.credential);
}

/** The field as make:field takes it, but hidden. That refuses `readonly` on a required field. */
function asHidden(field: FieldDefinition): string {
  const { key, type, args, nullable, unique, index, min, max, readonly } = field;
  const modifiers = [
    unique && 'unique',
    index && 'index',
    min !== undefined && `min(${min})`,
    max !== undefined && `max(${max})`,
    field.default !== undefined && `default(${JSON.stringify(field.default)})`,
    'hidden',
    (nullable || (readonly && field.default !== undefined)) && 'readonly',
  ];
  const head = `${key}${nullable ? '?' : ''}:${type}${args ? `(${args.join(',')})` : ''}`;
  return quoteForShell([head, ...modifiers.filter(Boolean)].join(':'));
}

/** What an earlier import left unsafe, each with the command that changes it. */
export function importWarnings(definition: ResourceDefinition): string[] {
  const { name, existing, generators, fields, access, softDeletes } = definition;
  if (!existing || existing.source || !('transformer' in generators)) return [];
  const isRouted = 'controller' in generators;
  const credentials = overlookedCredentials(definition);
  const served = credentials.filter((field) => !field.hidden && !field.existing?.primary);
  const reachable = credentials.filter(({ hidden, readonly }) => !hidden || !readonly);
  const marksDeletion = fields.some(
    (field) =>
      field.key === 'deletedAt' && field.type === 'datetime' && field.nullable && field.existing,
  );
  return [
    isRouted &&
      access !== 'closed' &&
      reachable.length > 0 &&
      `Clients of ${name} can read or set what looks like credentials: ${columnList(reachable)}. To close its routes: stubsmith make:resource ${name} --access closed`,
    served.length > 0 &&
      `The JSON of ${name} has what looks like credentials: ${columnList(served)}. To hide them: stubsmith make:field ${name} ${served.map(asHidden).join(' ')}`,
    isRouted &&
      marksDeletion &&
      !softDeletes &&
      `${name} serves rows that have a deletedAt, and DELETE removes a row for good. To change both: stubsmith make:resource ${name} --soft-deletes`,
  ].filter((warning) => warning !== false);
}
