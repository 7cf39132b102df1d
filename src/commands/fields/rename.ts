import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { parseFields } from '../../core/fields/parse.js';
import { checkWords } from '../../core/names.js';
import { automaticColumns, editable, type Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { incomingLinks, requireModel } from '../../core/resources/lookup.js';
import type { Rename } from '../../core/table.js';
import type { Project } from '../../pipeline/project.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { applyRevision } from '../make/make.js';
import { columnsOf, keysOf, requireField } from './find.js';
import { followField } from './uses/follow.js';

/** The new name for each old one that differs from it. */
function changedNames(before: string[], after: string[]): Map<string, string> {
  const pairs = before.map((from, index) => [from, after[index] ?? from] as const);
  return new Map(pairs.filter(([from, to]) => from !== to));
}

/** The field under its new name, which is read as it would be in `--fields`. */
function renamed(project: Project, field: FieldDefinition, name: string): FieldDefinition {
  checkWords(name, 'field name');
  const type = field.type === 'belongsTo' ? field.type : 'string';
  const [named = field] = parseFields([`${name}:${type}`], project.registry.types);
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

/** A relation of another model names, as `via`, the field that holds its column. */
function renameInRelations(revision: Revision, name: string, from: string, to: string): void {
  for (const link of incomingLinks(revision.catalog).get(name) ?? []) {
    if (link.field.via !== from) continue;
    const follower = editable(revision, link.from).fields.find(({ key }) => key === link.field.key);
    if (follower) Object.assign(follower, { via: to }, follower.args && { args: [to] });
  }
}

export async function rename(
  workspace: Workspace,
  model: string,
  { from, to }: { from: string; to: string },
  migrationName?: string,
): Promise<void> {
  const { project, report } = workspace;
  const revision = startRevision(workspace);
  const definition = editable(revision, requireModel(revision.catalog, model));
  const { name, table, existing } = definition;
  if (existing?.source) throw writtenByHand(name, existing.source);
  const field = requireField(project, definition, from);
  const next = renamed(project, field, to);
  if (next.key === field.key && next.column === field.column)
    return report.notice(`"${field.key}" has that name already.`);
  checkFree(definition, field, next.key);

  const columns = changedNames(columnsOf(field), columnsOf(next));
  const keys = changedNames(keysOf(field), keysOf(next));
  definition.fields[definition.fields.indexOf(field)] = next;
  const newName = (column: string): string => columns.get(column) ?? column;
  for (const index of [existing?.indexes ?? [], existing?.primaryKey ?? []].flat())
    index.columns = index.columns.map(newName);
  if (existing?.facts) {
    const facts = Object.entries(existing.facts);
    existing.facts = Object.fromEntries(facts.map(([column, own]) => [newName(column), own]));
  }
  renameInRelations(revision, name, field.key, next.key);

  const renames = [...columns].map(([from, to]): Rename => ({ kind: 'column', table, from, to }));
  migrationName ??= `rename_${field.column}_to_${next.column}_in_${table}`;
  const goal = { asked: new Map([[name, []]]), migration: { name: migrationName, renames } };
  await applyRevision({ ...workspace, renamedWords: [...keys, ...columns] }, revision, goal);
  await followField(workspace, name, keys, [...columns.keys()]);
}
