import { code, type Code } from '../code.js';
import type { Catalog } from '../definitions.js';
import { namesOf } from '../names.js';
import type { Members, Model, Relation, Resource } from '../resource.js';
import { signInModel } from './lookup.js';

/** The table in which the project's sign-in keeps who is in which organization. */
export function organizationMembers(
  catalog: Catalog,
  resourceOf: (name: string) => Resource,
): (Members & { table: Code }) | undefined {
  const definition = signInModel(catalog, 'members');
  if (!definition) return undefined;
  const { symbols, columns, relations } = resourceOf(definition.name);
  const columnFor = (table: 'users' | 'organizations', usual: string): Code | undefined => {
    const target = signInModel(catalog, table)?.name;
    const column =
      columns.find(({ key, column }) => key === usual || namesOf(column).camel === usual) ??
      relations
        .filter((each) => each.kind === 'belongsTo')
        .find(({ model }) => model.fullName === target)?.column;
    return column && code`${symbols.table}.${column.key}`;
  };
  const [user, team] = [columnFor('users', 'userId'), columnFor('organizations', 'organizationId')];
  return user && team && { table: symbols.table, user, team };
}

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
