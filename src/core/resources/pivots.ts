import type { FieldDefinition, PivotDefinition, ResourceDefinition } from '../definitions.js';
import { namesOf, singularOf } from '../names.js';
import type { Revision } from './declare.js';
import { fitIdentifier, parseTableName } from './identifiers.js';
import { baseName } from './lookup.js';

/** "comment" gives "commentable", and "tag" gives "taggable". */
export function polymorphicName(name: string): string {
  const { snake } = namesOf(name);
  const doubled = /(?:^|_)[^aeiou_]*[aeiou]([bdglmnprt])$/.exec(snake)?.[1] ?? '';
  return `${snake}${doubled}able`;
}

const snakeOf = (fullName: string): string => namesOf(baseName(fullName)).snake;
const idColumn = (name: string): string => fitIdentifier(`${name}_id`);

function newPivot(definition: ResourceDefinition, field: FieldDefinition): PivotDefinition {
  const [own, other] = [snakeOf(definition.name), snakeOf(field.target ?? '')];
  const role = singularOf(field.key).snake;
  const named = field.args?.[0] === undefined ? undefined : parseTableName(field.args[0]);
  if (field.type === 'morphToMany') {
    const morph = polymorphicName(role);
    const type = fitIdentifier(`${morph}_type`);
    return {
      table: named ?? fitIdentifier(`${morph}s`),
      from: idColumn(morph),
      to: idColumn(other),
      type,
    };
  }
  const usual = own !== other && namesOf(field.key).snake === namesOf(other).pluralSnake;
  const table = usual ? [own, other].sort().join('_') : `${own}_${namesOf(field.key).snake}`;
  const to = own !== other ? other : role !== own ? role : `related_${own}`;
  return { table: named ?? fitIdentifier(table), from: idColumn(own), to: idColumn(to) };
}

/** The other model's declaration of the same many-to-many relation, if it has one. */
function findCounterpart(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
): FieldDefinition | undefined {
  if (field.type !== 'belongsToMany' || field.target === definition.name) return undefined;
  const used = definition.fields.map(({ pivot }) => pivot?.table);
  return revision.catalog
    .get(field.target ?? '')
    ?.fields.find(
      ({ type, target, pivot }) =>
        type === 'belongsToMany' &&
        target === definition.name &&
        pivot !== undefined &&
        !used.includes(pivot.table) &&
        (field.args?.[0] ?? pivot.table) === pivot.table,
    );
}

export function settlePivot(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
): void {
  const stored = revision.stored
    .get(definition.name)
    ?.fields.find(({ pivot }) => pivot?.table === field.pivot?.table);
  if (field.pivot && (stored?.target ?? field.target) === field.target) return;
  delete field.pivot;
  const counterpart = findCounterpart(revision, definition, field);
  if (!counterpart?.pivot) {
    field.pivot = newPivot(definition, field);
    return;
  }
  const { table, from, to } = counterpart.pivot;
  field.pivot = { ...counterpart.pivot, from: to, to: from };
  revision.notice(
    `"${field.key}" shares the table ${table} with ${field.target}'s ${counterpart.key}. ` +
      `For a separate relation, name its table: ${field.key}:belongsToMany(other_table).`,
  );
}
