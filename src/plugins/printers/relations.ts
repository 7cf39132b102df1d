import { code, literal } from '../../core/api.js';
import type { Code, Model, Relation, Resource } from '../../core/api.js';
import { columnOf, object, property } from './shapes.js';

type ManyToMany = Extract<Relation, { pivot: Code }>;
export type MorphTo = Extract<Relation, { kind: 'morphTo' }>;

export const isManyToMany = (relation: Relation): relation is ManyToMany => 'pivot' in relation;

export const modelsOf = (relation: Relation): Model[] =>
  relation.kind === 'morphTo' ? relation.targets : [relation.model];

export const morphsOf = ({ relations }: Resource): MorphTo[] =>
  relations.filter((relation) => relation.kind === 'morphTo');

export const writableLinks = ({ relations }: Resource): ManyToMany[] =>
  relations.filter(isManyToMany).filter(({ writable }) => writable);

/** The relations that the controller has: those whose rows it can turn into JSON, and keep from the wrong caller. */
export function servedRelations({ relations }: Resource): Relation[] {
  const canServe = ({ files, scope, softDeletes }: Model): boolean =>
    files.transformer !== undefined &&
    (files.policy !== undefined || (scope === 'none' && !softDeletes));
  return relations.filter(
    (relation) => (relation.writable || !relation.hidden) && modelsOf(relation).every(canServe),
  );
}

/** The model that factories and tests point at. Pointing at the resource itself would never end. */
export function firstTarget(resource: Resource, { targets }: MorphTo): Model | undefined {
  return targets.find(({ fullName }) => fullName !== resource.fullName) ?? targets[0];
}

/**
 * What the app's `belongsTo`, `hasMany` and the like are called with: the columns, and the other
 * model as `target` prints it. `pivotOption` is one more property for a many-to-many relation.
 */
export function relationArguments(
  resource: Resource,
  relation: Relation,
  target: (model: Model) => Code,
  pivotOption?: string,
): Code {
  const pointer = (model: Model, type: string, id: string): Code =>
    code`{ type: ${columnOf(model, type)}, id: ${columnOf(model, id)} }`;
  switch (relation.kind) {
    case 'belongsTo':
      return code`${columnOf(resource, relation.column.key)}, ${target(relation.model)}`;
    case 'hasOne':
    case 'hasMany':
      return code`${columnOf(relation.model, relation.foreignKey)}, ${target(relation.model)}`;
    case 'morphTo': {
      const { typeColumn, idColumn, targets } = relation;
      const models = targets.map((model) => property(model.morphType, target(model)));
      return code`${pointer(resource, typeColumn.key, idColumn.key)}, ${object(models)}`;
    }
    case 'morphMany': {
      const { model, typeKey, idKey } = relation;
      return code`${pointer(model, typeKey, idKey)}, ${literal(resource.morphType)}, ${target(model)}`;
    }
    default: {
      const { pivot, fromKey, toKey, morph, model } = relation;
      const link = object([
        code`from: ${pivot}.${fromKey}, to: ${pivot}.${toKey}`,
        morph && code`type: { column: ${pivot}.${morph.key}, value: ${literal(morph.type)} }`,
        pivotOption,
      ]);
      return code`${link}, ${target(model)}`;
    }
  }
}
