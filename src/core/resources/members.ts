import { code, type Code } from '../code.js';
import type { Members, Model, Relation, Resource } from '../resource.js';
import { modelsOf } from './relations.js';

/** Whether a request can point this relation at a row of the model. */
export function canName(relation: Relation, modelName: string): boolean {
  return relation.writable && modelsOf(relation).some(({ fullName }) => fullName === modelName);
}

/** How a User says which teams it is in: by a column, or through a pivot table. */
export function membersOf(user: Resource, team: Model): Members | undefined {
  const ways = user.relations.filter(
    (relation) =>
      (relation.kind === 'belongsTo' || relation.kind === 'belongsToMany') &&
      relation.model.fullName === team.fullName,
  );
  const named = (key: string): Relation | undefined => ways.find((way) => way.key === key);
  const way = named('teams') ?? named('team') ?? (ways.length === 1 ? ways[0] : undefined);
  const column = (table: Code, key: string): Code => code`${table}.${key}`;
  if (way && 'pivot' in way)
    return { user: column(way.pivot, way.fromKey), team: column(way.pivot, way.toKey) };
  const teamKey =
    way?.kind === 'belongsTo'
      ? way.column.key
      : user.columns.find(({ key }) => key === 'teamId')?.key;
  if (teamKey === undefined) return undefined;
  const { table } = user.symbols;
  return { user: column(table, user.key.key), team: column(table, teamKey) };
}
