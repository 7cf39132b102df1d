import type { Code } from '../code.js';
import type { FieldDefinition, PivotDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { keyOf, namesOf, singularOf } from '../names.js';
import type { BelongsTo, Model, MorphTo, Relation } from '../resource.js';
import type { OnDelete } from '../table.js';
import { circleOf } from './circles.js';
import { morphColumns, referenceColumn } from './columns.js';
import { inflectedAs } from './inflections.js';
import { baseName, type Link, type Surroundings } from './lookup.js';
import { exportOf } from './symbols.js';

export const modelsOf = (relation: Relation): Model[] =>
  relation.kind === 'morphTo' ? relation.targets : [relation.model];

/** The resource whose model file declares a pivot. */
export function pivotHome({ from, field }: Link, around: Surroundings): ResourceDefinition {
  const other = around.definition(field.target);
  if (field.type === 'morphToMany') return other;
  const mutual = other.fields.some(({ pivot }) => pivot?.table === field.pivot?.table);
  return mutual && other.name < from.name ? other : from;
}

export function pivotSymbol(home: ResourceDefinition, pivot: PivotDefinition): Code {
  return exportOf(home, 'model', `${keyOf(pivot.table)}Pivot`);
}

type Common = Pick<Relation, 'name' | 'key' | 'declared' | 'hidden' | 'writable'>;

const common = (key: string, field?: FieldDefinition): Common => ({
  name: namesOf(key),
  key,
  declared: field !== undefined,
  hidden: field?.hidden ?? false,
  writable: false,
});

/** The hasOne, hasMany and morphMany fields of other models that use this field's column. */
function followers({ from, field }: Link, around: Surroundings): Link[] {
  return around.incoming(from.name).filter((link) => link.field.via === field.key);
}

function onDeleteOf(link: Link, around: Surroundings): OnDelete {
  const { key, cascade, nullable, existing } = link.field;
  if (cascade || followers(link, around).some(({ field }) => field.cascade)) return 'cascade';
  const wanted = existing?.foreignKey?.onDelete ?? 'set null';
  // An owner is required, however its field was declared.
  const takesNull = nullable && key !== link.from.scope;
  return wanted === 'set null' && !takesNull ? 'restrict' : wanted;
}

function relationNameOf({ from, field }: Link, around: Surroundings): string | undefined {
  const other = around.definition(field.target);
  const between = (a: ResourceDefinition, b: ResourceDefinition): number =>
    a.fields.filter(({ type, target }) => type === 'belongsTo' && target === b.name).length;
  const count = between(from, other) + between(other, from);
  return count > 1 ? `${from.table}_${field.column}` : undefined;
}

function belongsTo(link: Link, around: Surroundings): BelongsTo {
  const { from, field } = link;
  const model = around.model(field.target);
  const unique =
    field.unique || followers(link, around).some((other) => other.field.type === 'hasOne');
  const role = field.key === from.scope ? 'owner' : 'foreignKey';
  const nullable = field.nullable && role !== 'owner';
  const column = referenceColumn({ ...field, unique, nullable }, model.key, role);
  return {
    ...common(field.key, field),
    kind: 'belongsTo',
    writable: !column.readonly,
    model,
    column,
    onDelete: onDeleteOf(link, around),
    circle: circleOf(link, around).map(around.model),
    relationName: relationNameOf(link, around),
  };
}

function morphTo(link: Link, around: Surroundings): MorphTo {
  const { from, field } = link;
  const [typeColumn, idColumn] = morphColumns(field, { definition: from, types: around.types });
  const targets = followers(link, around).map((other) => around.model(other.from.name));
  const types = targets.map(({ morphType }) => morphType);
  const twin = targets.find(({ morphType }, at) => types.indexOf(morphType) !== at);
  if (twin) {
    const message = `Two models that "${field.key}" points at are both called ${twin.name.pascal}.`;
    throw inputError(message, 'Rename one.');
  }
  const own = { ...common(field.key, field), writable: !field.readonly, kind: 'morphTo' as const };
  return { ...own, targets, typeColumn, idColumn, onDelete: onDeleteOf(link, around) };
}

/** The side of a relation that has no column. `holder` is the belongsTo or morphTo. */
function heldBy(holder: Link, key: string, around: Surroundings, own?: FieldDefinition): Relation {
  const model = around.model(holder.from.name);
  const { field } = holder;
  if (field.type === 'morphTo') {
    const [typeKey, idKey] = [`${field.key}Type`, `${field.key}Id`];
    return { ...common(key, own), kind: 'morphMany', model, typeKey, idKey };
  }
  const { column, relationName } = belongsTo(holder, around);
  const kind = (own ? own.type === 'hasOne' : column.unique) ? 'hasOne' : 'hasMany';
  return { ...common(key, own), kind, model, foreignKey: column.key, relationName };
}

/** `link` is the declaration. Seen from the other side (`inverseKey`), it can only be read. */
function manyToMany(link: Link, around: Surroundings, inverseKey?: string): Relation {
  const { from, field } = link;
  const { pivot } = field;
  if (!pivot) throw new Error(`${from.name}.${field.key} has no pivot.`);
  const key = inverseKey ?? field.key;
  const [near, far] = inverseKey ? [pivot.to, pivot.from] : [pivot.from, pivot.to];
  return {
    ...common(key, inverseKey ? undefined : field),
    kind: pivot.type ? 'morphToMany' : 'belongsToMany',
    writable: !inverseKey && !field.readonly,
    model: around.model(inverseKey ? from.name : field.target),
    inputKey: `${keyOf(singularOf(key).snake)}Ids`,
    pivot: pivotSymbol(pivotHome(link, around), pivot),
    fromKey: keyOf(near),
    toKey: keyOf(far),
    morph: pivot.type
      ? { key: keyOf(pivot.type), type: around.model(from.name).morphType }
      : undefined,
  };
}

export function declaredRelation(link: Link, around: Surroundings): Relation {
  const { field } = link;
  if (field.type === 'belongsTo') return belongsTo(link, around);
  if (field.type === 'morphTo') return morphTo(link, around);
  if (field.pivot) return manyToMany(link, around);
  const other = around.definition(field.target);
  const holder = other.fields.find(({ key }) => key === field.via);
  if (!holder) throw new Error(`${other.name} has no field ${field.via}.`);
  return heldBy({ from: other, field: holder }, field.key, around, field);
}

/** `posts` for a Post's `category`; `payerPayments` for a Payment's `payer`; `children` for `parent`. */
function inverseKeyOf({ from, field }: Link, to: ResourceDefinition): string {
  const { stem } = from.symbols;
  const own = namesOf(stem === from.name.replaceAll('/', '') ? stem : baseName(from.name));
  const target = inflectedAs(to, () => namesOf(baseName(to.name)));
  const noun = field.unique ? own.snake : own.pluralSnake;
  if (field.key === 'parent' && from.name === field.target)
    return field.unique ? 'child' : 'children';
  const usual =
    [target.camel, target.pluralCamel].includes(field.key) && from.name !== field.target;
  const { snake } = singularOf(field.key);
  // An imported `reports_to` is the relation `reportsToEmployee`, which has the noun already.
  const role = field.existing ? snake.replace(new RegExp(`_${own.snake}$`), '') : snake;
  return keyOf(usual ? noun : `${role}_${noun}`);
}

/** The other side of each relation that points at a resource, unless it declares that side itself. */
export function inverseRelations(
  definition: ResourceDefinition,
  taken: Set<string>,
  around: Surroundings,
): Relation[] {
  const isDeclared = ({ from, field }: Link): boolean =>
    definition.fields.some((own) =>
      field.pivot
        ? own !== field && own.type === 'belongsToMany' && own.pivot?.table === field.pivot.table
        : own.target === from.name && own.via === field.key,
    );
  return around
    .incoming(definition.name)
    .filter(({ from }) => !from.existing?.source)
    .filter((link) => (link.field.type === 'belongsTo' || link.field.pivot) && !isDeclared(link))
    .map((link) => {
      let key = inflectedAs(link.from, () => inverseKeyOf(link, definition));
      while (taken.has(key) || key in Object.prototype)
        key = keyOf(`related ${namesOf(key).snake}`);
      taken.add(key);
      const relation = inflectedAs(link.from, () =>
        link.field.pivot ? manyToMany(link, around, key) : heldBy(link, key, around),
      );
      return { ...relation, hidden: link.field.hidden ?? false };
    });
}
