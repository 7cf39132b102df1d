import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { parseFields } from '../../core/fields/parse.js';
import { checkWords } from '../../core/names.js';
import { automaticColumns, editable, type Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { incomingLinks, requireModel } from '../../core/resources/lookup.js';
import type { Rename } from '../../core/table.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { applyRevision } from '../make/make.js';
import { columnsOf, keysOf, requireField } from './find.js';
import { followField } from './uses/follow.js';

function pairs(before: string[], after: string[]): [string, string][] {
  return before
    .map((from, index): [string, string] => [from, after[index] ?? from])
    .filter(([from, to]) => from !== to);
}

/** The field under its new name, which is read as it would be in `--fields`. */
function renamed(project: Project, field: FieldDefinition, name: string): FieldDefinition {
  checkWords(name, 'field name');
  const type = field.type === 'belongsTo' ? field.type : 'string';
  const [named = field] = parseFields([`${name}:${type}`], project.registry.types).fields;
  const next = { ...structuredClone(field), key: named.key, column: named.column };
  delete next.implied;
  if (next.existing?.foreignKey) next.existing.foreignKey.key = `${next.key}Id`;
  return next;
}

function checkFree(definition: ResourceDefinition, field: FieldDefinition, key: string): void {
  const { name, scope } = definition;
  if (field.key === scope) {
    throw inputError(
      `"${scope}" holds the owner of a ${name}, so its name follows --scope.`,
      'It keeps that name.',
    );
  }
  const others = definition.fields.filter((other) => other !== field);
  const reason = others.some((other) => other.key.toLowerCase() === key.toLowerCase())
    ? 'it is another field'
    : automaticColumns({ ...definition, fields: others }).get(key);
  if (reason !== undefined)
    throw inputError(`${name} has "${key}" already: ${reason}.`, 'Choose another name.');
}

/** Relations on other models name the field that holds their column. */
function keepFollowers(revision: Revision, name: string, from: string, to: string): void {
  for (const link of incomingLinks(revision.catalog).get(name) ?? []) {
    if (link.field.via !== from) continue;
    const follower = editable(revision, link.from).fields.find(({ key }) => key === link.field.key);
    if (follower) Object.assign(follower, { via: to }, follower.args && { args: [to] });
  }
}

export async function rename(
  workspace: Workspace,
  revision: Revision,
  model: string,
  { from, to }: { from: string; to: string },
  migrationName?: string,
): Promise<void> {
  const { report, renamedWords, project } = workspace;
  const definition = editable(revision, requireModel(revision.catalog, model));
  const { name, table, existing } = definition;
  if (existing?.source) throw writtenByHand(name, existing.source);
  const field = requireField(project, revision, definition, from);
  const next = renamed(project, field, to);
  if (next.key === field.key && next.column === field.column)
    return report.notice(`"${field.key}" has that name already.`);
  checkFree(definition, field, next.key);

  const columns = new Map(pairs(columnsOf(field), columnsOf(next)));
  const keys = new Map(pairs(keysOf(field), keysOf(next)));
  definition.fields[definition.fields.indexOf(field)] = next;
  for (const index of [existing?.indexes ?? [], existing?.primaryKey ?? []].flat())
    index.columns = index.columns.map((column) => columns.get(column) ?? column);
  if (existing?.facts) {
    const facts = Object.entries(existing.facts);
    existing.facts = Object.fromEntries(
      facts.map(([column, own]) => [columns.get(column) ?? column, own]),
    );
  }
  keepFollowers(revision, name, field.key, next.key);

  const renames = [...columns].map(([from, to]): Rename => ({ kind: 'column', table, from, to }));
  await applyRevision({ ...workspace, renamedWords: [...keys, ...columns] }, revision, {
    asked: new Map([[name, []]]),
    migration: {
      name: migrationName ?? `rename_${field.column}_to_${next.column}_in_${table}`,
      renames,
    },
  });
  await followField(workspace, name, { keys, columns: [...columns.keys()] });
}
