import { isRelationKind, type Catalog, type ResourceDefinition } from '../../core/definitions.js';
import { isAccount } from '../../core/resources/access.js';
import { baseName, modelOf, OWNER_MODELS } from '../../core/resources/lookup.js';
import type { Project } from '../project.js';
import { hasShortControllers } from './controller-shape.js';

/** What the project needs of the base code. Base stubs leave the rest out. */
interface Uses {
  /** A write has more to mind than its own row: related rows, unique values, or a table that isn't ours. */
  constraints: boolean;
  /** Rows are checked against related rows, and can include them. */
  relations: boolean;
  /** A delete must follow references itself, because foreign keys don't say all that it has to do. */
  cascades: boolean;
  /** Some column is filtered or sorted in another form than it is stored in. */
  storedForms: boolean;
  /** There is a seed script, or a factory that links its rows to seeded ones. */
  seeding: boolean;
  /** Some model's table is imported or hand-written. */
  foreignTables: boolean;
  /** Some input may be an object or a list, or is of a type that is not ours. */
  nestedValues: boolean;
}

const EVERYTHING: Uses = {
  constraints: true,
  relations: true,
  cascades: true,
  storedForms: true,
  seeding: true,
  foreignTables: true,
  nestedValues: true,
};

/** The base stubs that plain resources do without, unless the user has edited one. */
const WRITE_STUBS = ['write', 'lock', 'delete', 'tables'].map(
  (name) => `base/src/db/${name}.ts.hbs`,
);

const hasRelations = ({ scope, fields }: ResourceDefinition): boolean =>
  scope !== 'none' || fields.some(({ type }) => isRelationKind(type));

const hasPivots = ({ fields }: ResourceDefinition): boolean => fields.some(({ pivot }) => pivot);

function hasNestedValues({ registry }: Project, model: ResourceDefinition): boolean {
  if (!('controller' in model.generators)) return false;
  const isFlat = (type: string): boolean =>
    isRelationKind(type)
      ? type === 'belongsTo'
      : type !== 'json' && registry.fieldTypes.get(type)?.source === 'stubsmith';
  return !model.fields.every(({ type }) => isFlat(type));
}

function isPlain({ tree }: Project, model: ResourceDefinition): boolean {
  if (hasRelations(model) || model.softDeletes) return false;
  if (!('controller' in model.generators)) return true;
  if (model.existing || isAccount(model)) return false;
  // The file is read too, because its user may have added a constraint by hand.
  const file = model.generators.model?.file;
  const source = (file && tree.read(file)) ?? '';
  return !model.fields.some(({ unique }) => unique) && !/\bunique(Index)?\(/.test(source);
}

function needsCascades(models: ResourceDefinition[]): boolean {
  const fields = models.flatMap((model) => model.fields);
  if (models.some(({ softDeletes }) => softDeletes)) return true;
  if (fields.some(({ type }) => isRelationKind(type) && type.startsWith('morph'))) return true;
  if (models.every(({ scope }) => scope === 'none')) return false;
  // A delete must not reach another owner's rows, which it can only where something points at its row.
  const isPointedAt = (model: ResourceDefinition): boolean =>
    Object.values<string>(OWNER_MODELS).includes(baseName(model.name)) ||
    fields.some((field) => modelOf(field) === model.name) ||
    model.fields.some(({ type }) => isRelationKind(type) && type !== 'belongsTo');
  return models.some((model) => 'controller' in model.generators && isPointedAt(model));
}

function baseUses(project: Project, models: ResourceDefinition[]): Uses {
  const { base, records, stubs } = project;
  const controllers = [...records.values()].flatMap(({ outputs: { controller } }) => [
    ...Object.values(controller?.files ?? {}).flatMap(({ lines }) => lines),
    ...(controller?.entries ?? []).map(({ text }) => text),
  ]);
  return {
    constraints:
      models.some((model) => !isPlain(project, model)) ||
      !WRITE_STUBS.every((stub) => stubs.isOurs(stub)),
    foreignTables: models.some(({ existing }) => existing),
    nestedValues: models.some((model) => hasNestedValues(project, model)),
    relations: models.some(hasRelations),
    cascades: needsCascades(models),
    storedForms: controllers.some((text) => /\b(toStored|order):/.test(text)),
    seeding: 'src/db/seed.ts' in (base?.used ?? {}) || models.some(hasPivots),
  };
}

/** The variables of `app` that say how much code a stub is to print. */
export function sizeVariables(project: Project, catalog: Catalog): object {
  const shortControllers = hasShortControllers(project);
  // Only a shared folder is rendered again by every command, and so can gain code later.
  const isTrimmed = shortControllers && project.conventions.shared !== undefined;
  return {
    shortControllers,
    hasKeysApart: [...catalog.values()].some(({ existing }) => existing?.source?.hasKeyApart),
    mayLackMigrations: !isTrimmed || [...catalog.values()].every(({ existing }) => existing),
    schemaPrefix: shortControllers ? 'validator.' : '',
    uses: isTrimmed ? baseUses(project, [...catalog.values()]) : EVERYTHING,
  };
}
