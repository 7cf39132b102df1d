import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import { inputError, nearest, suggest } from '../../core/errors.js';
import { checkWords, namesOf, segmentsOf, singularOf } from '../../core/names.js';
import { declareResource } from '../../core/resources/declare.js';
import { withoutPrefix } from '../../core/resources/identifiers.js';
import { findExactly } from '../../core/resources/lookup.js';
import { OWNER_GENERATORS } from '../../core/resources/related-models.js';
import { createResolver } from '../../core/resources/resolve.js';
import { saveBaseFiles } from '../../pipeline/base/files.js';
import { writeMigration } from '../../pipeline/migration.js';
import { createView, MIGRATION } from '../../pipeline/view.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { destroyResource } from '../destroy/destroy.js';
import { addFields } from '../fields/add.js';
import { findField } from '../fields/find.js';
import { removeFields } from '../fields/remove.js';
import { rename } from '../fields/rename.js';
import { requireBaseApp } from '../init/base-app.js';
import type { ResourceInputs } from '../make/inputs.js';
import { makeResources } from '../make/make.js';
import { requestOf, storedFor, type MakeRequest } from '../make/request.js';
import { intentOf, splitsAt, type Intent } from './intent.js';

async function writeEmpty(workspace: Workspace, name: string): Promise<void> {
  const { project } = workspace;
  const revision = startRevision(workspace);
  await requireBaseApp(workspace);
  // The stub expects a resource, and gets one with no fields.
  const catalog: Catalog = new Map();
  const blank = declareResource({ ...revision, catalog }, { name: 'Migration', scope: 'none' });
  const subject = createResolver(catalog, project.registry.types).resource(blank.name);
  const nothing = { before: [], after: [], renames: [], name, empty: true };
  const view = createView(project);
  await writeMigration(workspace, view, subject, nothing);
  await saveBaseFiles(workspace, view);
}

function hasSettings({ scope, access, id, softDeletes, table, route }: MakeRequest): boolean {
  return [scope, access, id, softDeletes, table, route].some((setting) => setting !== undefined);
}

function createTable(workspace: Workspace, intent: Intent, request: MakeRequest): Promise<void> {
  const { name, table, resource } = intent;
  const revision = startRevision(workspace);
  const { tablePrefix = '' } = revision;
  const bare = withoutPrefix(table, tablePrefix);
  const model = resource?.name ?? singularOf(bare).pascal;
  const namesake = resource ? undefined : findExactly(revision.catalog, model);
  if (namesake) {
    throw inputError(
      `The model of ${table} would be ${model}, which exists with the table ${namesake.table}.`,
      `Name another: stubsmith make:migration Other${model} --table-name ${table}`,
    );
  }
  const isNew = ({ key }: { key: string }): boolean => !resource || !findField(resource, key);
  const given = request.fields ?? [];
  const redefines =
    resource?.generators[MIGRATION] &&
    !resource.placeholder &&
    given.length > 0 &&
    (given.some(isNew) || resource.fields.filter(({ implied }) => !implied).length > given.length);
  if (redefines) {
    throw inputError(
      `The table ${table} was created already, for ${model}, with other fields.`,
      `Add to it with stubsmith make:field ${model}, or give all of its fields to stubsmith make:resource ${model}.`,
    );
  }
  const wanted = request.table ?? resource?.table ?? tablePrefix + bare;
  const own = { name: model, table: wanted, only: [MIGRATION] };
  const migration = resource?.generators[MIGRATION] ? undefined : { name };
  return makeResources(workspace, revision, [{ ...request, ...own }], { migration });
}

/** Only `destroy` deletes routes and tests: the name of a migration doesn't ask for that. */
function dropTable(workspace: Workspace, model: ResourceDefinition, name: string): Promise<void> {
  const others = Object.keys(model.generators).filter((one) => !OWNER_GENERATORS.includes(one));
  if (others.length === 0) return destroyResource(workspace, model.name, { name });
  throw inputError(
    `${model.table} is the table of ${model.name}, whose ${others.join(', ')} can't do without it.`,
    `Remove all of it, with the migration that drops the table: stubsmith destroy ${model.name}`,
  );
}

/** `views_and_likes` gives both fields, unless one field has that very name. */
function fieldsNamed(resource: ResourceDefinition, middle: string): string[] | undefined {
  const bare = middle.replace(/_(column|field)s?$/, '');
  return [[middle], [bare], bare.split('_and_')].find((names) =>
    names.every((name) => findField(resource, name)),
  );
}

/** Starts the work that a name asks for. Undefined when it doesn't say enough to do any. */
function startWork(
  workspace: Workspace,
  intent: Intent,
  request: MakeRequest,
): Promise<void> | undefined {
  const { name, verb, middle, resource, saysTable } = intent;
  const { fields } = request;
  if (verb === 'create')
    return saysTable || fields ? createTable(workspace, intent, request) : undefined;
  if (!resource) return undefined;
  if (hasSettings(request)) {
    throw inputError(
      `${name} can't change the options of ${resource.name}.`,
      `Give them to stubsmith make:resource ${resource.name}.`,
    );
  }
  if (verb === 'drop') return fields ? undefined : dropTable(workspace, resource, name);
  if (verb === 'remove') {
    const keys = fields?.map(({ key }) => key) ?? fieldsNamed(resource, middle);
    return keys && removeFields(workspace, resource.name, keys, { name });
  }
  if (verb === 'rename') {
    const names = splitsAt(/_to(?=_)/g, middle).find(({ from }) => findField(resource, from));
    return names && !fields ? rename(workspace, resource.name, names, name) : undefined;
  }
  return fields && addFields(workspace, resource.name, fields, { name });
}

/** Explains a name that looked like a change to a table, and made none. */
function whyEmpty(intent: Intent | undefined, tables: string[]): string {
  if (intent?.resource) return ` To change ${intent.resource.name}'s columns, give --fields.`;
  if (!intent || intent.verb === 'create') return '';
  const near = nearest(intent.table, tables);
  if (near === undefined && !intent.saysTable) return '';
  return ` No resource has the table ${intent.table}.${near ? ` Did you mean "${near}"?` : ''}`;
}

/** `forModel` makes the migration of the model that has this name. */
export async function migrateByName(
  workspace: Workspace,
  inputs: ResourceInputs,
  forModel: () => Promise<void>,
): Promise<void> {
  const revision = startRevision(workspace);
  const { catalog, notice } = revision;
  if (segmentsOf(inputs.name).length > 1) return forModel();
  checkWords(inputs.name, 'name');
  const { snake: name, pascal } = namesOf(inputs.name);
  if (/^\p{L}/u.test(pascal) && findExactly(catalog, pascal)) return forModel();

  const intent = intentOf(name, catalog, workspace.project.conventions.tablePrefix);
  const stored = intent?.resource ?? storedFor(revision, inputs.name);
  const request = requestOf(workspace, inputs, stored);
  const work = intent && startWork(workspace, intent, request);
  if (work) return work;

  const tables = [...catalog.values()].map(({ table }) => table);
  if (!request.fields && !hasSettings(request)) {
    await writeEmpty(workspace, name);
    return notice(`The migration is empty, for SQL of your own.${whyEmpty(intent, tables)}`);
  }
  if (intent && !intent.resource)
    throw inputError(`No resource has the table ${intent.table}.`, suggest(intent.table, tables));
  if (!intent && (/^\p{Lu}/u.test(inputs.name) || !name.includes('_'))) return forModel();
  throw inputError(
    `${name} doesn't say what to do with those fields or options.`,
    'Name it like create_posts_table or add_views_to_posts_table, or give a model: Post.',
  );
}
