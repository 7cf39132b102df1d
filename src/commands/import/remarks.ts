import type { FieldDefinition } from '../../core/definitions.js';
import type { FoundTable } from '../../core/found-tables.js';
import type { Defined, Outcome } from './define.js';
import { deletionMarksOf } from './deletion.js';
import { columnList, shown } from './names.js';

function onWrites({ refuses }: FoundTable, fields: FieldDefinition[]): string[] {
  if (refuses?.what === 'writes') return [`is read-only, because ${refuses.reason}.`];
  if (refuses) return [`takes no POST, because ${refuses.reason}.`];
  const unfillable = fields.filter(
    ({ readonly, nullable, existing }) =>
      readonly && !nullable && !existing?.supplied && !existing?.default && !existing?.filler,
  );
  if (unfillable.length === 0) return [];
  return [`takes no POST, because no request can set the required ${columnList(unfillable)}.`];
}

function onDeletes([{ fields, softDeletes }, table]: Defined): string | false {
  const used = fields.filter(({ key }) => softDeletes && key === 'deletedAt');
  const unused = deletionMarksOf(table)
    .filter(({ name }) => name !== used[0]?.column)
    .map(({ name }) => shown(name))
    .join(', ');
  if (softDeletes) {
    const rest = unused === '' ? '' : ` It leaves ${unused} as it is.`;
    return `soft deletes: rows with a ${columnList(used)} are not served, and DELETE sets it.${rest}`;
  }
  if (unused === '') return false;
  return `${unused} seems to mark deleted rows, but soft deletes need a moment that is null until then. Such rows are served, and DELETE removes a row for good; the policy can change both.`;
}

/** What a user should know of how a served table's columns came in. */
export function remarksOn([definition, table]: Defined): string[] {
  if (definition.existing?.unserved !== undefined) return [];
  const { fields } = definition;
  const credentials = fields.filter(({ existing }) => existing?.credential);
  const hidden = fields.filter((field) => field.hidden && !credentials.includes(field));
  const opaque = hidden.filter(({ readonly }) => readonly);
  const bytes = hidden.filter(({ readonly }) => !readonly);
  const kept = fields.filter(({ existing }) => existing?.stamp === 'kept');
  const remarks = [
    credentials.length > 0 &&
      `taken for credentials, and neither served nor taken in: ${columnList(credentials)}.`,
    opaque.length > 0 && `in the model, but not in the API: ${columnList(opaque)}.`,
    bytes.length > 0 && `taken in as Base64, and not served: ${columnList(bytes)}.`,
    kept.length > 0 && `a change leaves ${columnList(kept)} to the database and to other programs.`,
    onDeletes([definition, table]),
  ].filter((remark) => remark !== false);
  return [
    ...remarks.map((remark) => `${shown(table.name)}: ${remark}`),
    ...onWrites(table, fields).map((remark) => `${shown(table.name)} ${remark}`),
  ];
}

export function remarkOnLeftOut({ name, leftOut }: FoundTable): string[] {
  const remark = 'the database keeps what the model and the baseline leave out';
  return leftOut.length > 0 ? [`${shown(name)}: ${remark}: ${leftOut.join(', ')}.`] : [];
}

/** Why tables got no routes, or were left out. */
export function remarksOnOutcomes(outcomes: Outcome[]): string[] {
  const remarks = outcomes.flatMap(({ table, status, resource, reason }) => {
    if (status === 'skipped') return `${shown(table)} was left out, because ${reason}.`;
    if (status !== 'model') return [];
    return `${shown(table)} has the model ${resource} and no routes, because ${reason}.`;
  });
  const related = outcomes.flatMap(({ table, status }) =>
    status === 'related' ? shown(table) : [],
  );
  const hint = `Imported without routes, because other tables point at them: ${related.join(', ')}. To serve one, name it in import:database --tables.`;
  return related.length > 0 ? [...remarks, hint] : remarks;
}
