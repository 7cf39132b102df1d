import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import type { FoundTable } from '../../core/found-tables.js';
import { deletionMarksOf } from './deletion.js';
import { columnList, shown } from './names.js';

function onWrites({ refuses }: FoundTable, fields: FieldDefinition[]): string | false {
  if (refuses)
    return `${refuses.what === 'writes' ? 'is read-only' : 'takes no POST'}, because ${refuses.reason}.`;
  const unfillable = fields.filter(
    ({ readonly, nullable, existing }) =>
      readonly && !nullable && !existing?.supplied && !existing?.default && !existing?.filler,
  );
  return (
    unfillable.length > 0 &&
    `takes no POST, because no request can set the required ${columnList(unfillable)}.`
  );
}

function onDeletes(table: FoundTable, { fields, softDeletes }: ResourceDefinition): string[] {
  const used = fields.filter(({ key }) => softDeletes && key === 'deletedAt');
  const unused = deletionMarksOf(table)
    .filter(({ name }) => name !== used[0]?.column)
    .map(({ name }) => shown(name))
    .join(', ');
  if (softDeletes) {
    const rest = unused === '' ? '' : ` It leaves ${unused} as it is.`;
    return [
      `soft deletes: rows with a ${columnList(used)} are not served, and DELETE sets it.${rest}`,
    ];
  }
  if (unused === '') return [];
  return [
    `${unused} seems to mark deleted rows, but soft deletes need a moment that is null until then. Such rows are served, and DELETE removes a row for good; the policy can change both.`,
  ];
}

/** What a user should know of how a served table's columns came in. */
export function remarksOn(table: FoundTable, definition: ResourceDefinition): string[] {
  const { fields } = definition;
  const credentials = fields.filter(({ existing }) => existing?.credential);
  const hidden = fields.filter((field) => field.hidden && !credentials.includes(field));
  const opaque = hidden.filter(({ readonly }) => readonly);
  const bytes = hidden.filter(({ readonly }) => !readonly);
  const kept = fields.filter(({ existing }) => existing?.stamp === 'kept');
  const writes = onWrites(table, fields);
  const remarks = [
    credentials.length > 0 &&
      `taken for credentials, and neither served nor taken in: ${columnList(credentials)}.`,
    opaque.length > 0 && `in the model, but not in the API: ${columnList(opaque)}.`,
    bytes.length > 0 && `taken in as Base64, and not served: ${columnList(bytes)}.`,
    kept.length > 0 && `a change leaves ${columnList(kept)} to the database and to other programs.`,
    ...onDeletes(table, definition),
  ].filter((remark) => remark !== false);
  const name = shown(table.name);
  return [
    ...remarks.map((remark) => `${name}: ${remark}`),
    ...(writes === false ? [] : [`${name} ${writes}`]),
  ];
}
