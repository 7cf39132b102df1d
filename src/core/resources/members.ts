import { code } from '../code.js';
import type { Members, Model, Relation, Resource } from '../resource.js';

/** How a User says which teams it is in: by a column, or through a pivot table. */
export function membersOf(user: Resource, team: Model): Members | undefined {
  const ways = user.relations
    .filter((relation) => relation.kind === 'belongsTo' || relation.kind === 'belongsToMany')
    .filter((relation) => 'model' in relation && relation.model.fullName === team.fullName);
  const named = (key: string): Relation | undefined => ways.find((way) => way.key === key);
  const way = named('teams') ?? named('team') ?? (ways.length === 1 ? ways[0] : undefined);
  if (way && 'pivot' in way)
    return { user: code`${way.pivot}.${way.fromKey}`, team: code`${way.pivot}.${way.toKey}` };
  const column =
    way && 'column' in way ? way.column : user.columns.find(({ key }) => key === 'teamId');
  const { table } = user.symbols;
  return column && { user: code`${table}.${user.key.key}`, team: code`${table}.${column.key}` };
}
