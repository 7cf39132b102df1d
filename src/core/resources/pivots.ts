import type { FieldDefinition, PivotDefinition } from '../definitions.js';
import { namesOf, singularOf } from '../names.js';
import type { Revision } from './declare.js';
import { fitIdentifier, parseTableName } from './identifiers.js';
import { baseName, type Link } from './lookup.js';

/** "comment" gives "commentable", and "tag" gives "taggable". */
export function polymorphicName(name: string): string {
  const { snake } = namesOf(name);
  const doubled = /(?:^|_)[^aeiou_]*[aeiou]([bdglmnprt])$/.exec(snake)?.[1] ?? '';
  return `${snake}${doubled}able`;
}

const snakeOf = (fullName: string): string => namesOf(baseName(fullName)).snake;
const idColumn = (name: string): string => fitIdentifier(`${name}_id`);

function newPivot({ from, field }: Link, prefix = ''): PivotDefinition {
  const [own, other] = [snakeOf(from.name), snakeOf(field.target ?? '')];
  const role = singularOf(field.key).snake;
  const named = field.args?.[0] === undefined ? undefined : parseTableName(field.args[0]);
  if (field.type === 'morphToMany') {
    const morph = polymorphicName(role);
    const table = named ?? fitIdentifier(`${prefix}${morph}s`);
    const type = fitIdentifier(`${morph}_type`);
    return { table, from: idColumn(morph), to: idColumn(other), type };
  }
  const usual = own !== other && namesOf(field.key).snake === namesOf(other).pluralSnake;
  const table = usual ? [own, other].sort().join('_') : `${own}_${namesOf(field.key).snake}`;
  const to = own !== other ? other : role !== own ? role : `related_${own}`;
  return { table: named ?? fitIdentifier(prefix + table), from: idColumn(own), to: idColumn(to) };
}

/** The other model's declaration of the same many-to-many relation, if it has one. */
function findCounterpart({ catalog }: Revision, link: Link): FieldDefinition | undefined {
  const { from, field } = link;
  if (field.type !== 'belongsToMany' || field.target === from.name) return undefined;
  const used = from.fields.map(({ pivot }) => pivot?.table);
  const isFree = ({ table }: PivotDefinition): boolean =>
    !used.includes(table) && (field.args?.[0] ?? table) === table;
  return (catalog.get(field.target ?? '')?.fields ?? [])
    .filter(({ type, target }) => type === 'belongsToMany' && target === from.name)
    .find(({ pivot }) => pivot && isFree(pivot));
}

export function settlePivot(revision: Revision, link: Link): void {
  const { field } = link;
  const oldFields = revision.stored.get(link.from.name)?.fields;
  const old = oldFields?.find(({ pivot }) => pivot?.table === field.pivot?.table);
  if (field.pivot && (old?.target ?? field.target) === field.target) return;
  delete field.pivot;
  const { key, pivot } = findCounterpart(revision, link) ?? {};
  field.pivot = pivot
    ? { ...pivot, from: pivot.to, to: pivot.from }
    : newPivot(link, revision.tablePrefix);
  if (!pivot) return;
  revision.notice(
    `"${field.key}" shares the table ${pivot.table} with ${field.target}'s ${key}. ` +
      `For a separate relation, name its table: ${field.key}:belongsToMany(other_table).`,
  );
}
