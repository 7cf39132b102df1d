import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import { inputError, nearest, suggest } from '../../core/errors.js';
import { checkWords, namesOf, segmentsOf, singularOf } from '../../core/names.js';
import {
  declareResource,
  type ResourceRequest,
  type Revision,
} from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import { createResolver } from '../../core/resources/resolve.js';
import { OWNER_GENERATORS } from '../../core/resources/targets.js';
import { writeMigration } from '../../pipeline/migration.js';
import { createView, MIGRATION } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { destroyResource } from '../destroy/destroy.js';
import { addFields } from '../fields/add.js';
import { findField } from '../fields/find.js';
import { removeFields } from '../fields/remove.js';
import { rename } from '../fields/rename.js';
import { requireBaseApp } from '../init/base-app.js';
import type { ResourceInputs } from '../make/inputs.js';
import { makeResources } from '../make/make.js';
import { requestOf, storedFor } from '../make/request.js';
import { intentOf, type Intent } from './intent.js';

async function writeEmpty(workspace: Workspace, revision: Revision, name: string): Promise<void> {
  const { project } = workspace;
  await requireBaseApp(workspace);
  // The stub expects a resource, and gets one with no fields.
  const catalog: Catalog = new Map();
  const blank = declareResource({ ...revision, catalog }, { name: 'Migration', scope: 'none' });
  const subject = createResolver(catalog, project.registry.types).resource(blank.name);
  const nothing = { before: [], after: [], renames: [], name, empty: true };
  await writeMigration(workspace, createView(project), subject, nothing);
}

function hasSettings({ scope, access, id, softDeletes, table, route }: ResourceRequest): boolean {
  return [scope, access, id, softDeletes, table, route].some((setting) => setting !== undefined);
}

async function createTable(
  workspace: Workspace,
  revision: Revision,
  { table, resource }: Intent,
  request: ResourceRequest,
  name: string,
): Promise<void> {
  const model = resource?.name ?? singularOf(table).pascal;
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
  await makeResources(
    workspace,
    revision,
    [
      {
        ...request,
        name: model,
        table: request.table ?? resource?.table ?? table,
        only: [MIGRATION],
      },
    ],
    { migration: resource?.generators[MIGRATION] ? undefined : { name } },
  );
}

/** A migration's name is too small a thing to delete routes and tests by. */
async function dropTable(
  workspace: Workspace,
  revision: Revision,
  resource: ResourceDefinition,
  name: string,
): Promise<void> {
  const others = Object.keys(resource.generators).filter((one) => !OWNER_GENERATORS.includes(one));
  if (others.length === 0) return destroyResource(workspace, revision, resource.name, { name });
  throw inputError(
    `${resource.table} is the table of ${resource.name}, whose ${others.join(', ')} can't do without it.`,
    `Remove all of it, with the migration that drops the table: stubsmith destroy ${resource.name}`,
  );
}

/** `views_and_likes` gives both fields, unless one field has that very name. */
function fieldsNamed(resource: ResourceDefinition, middle: string): string[] | undefined {
  const bare = middle.replace(/_(column|field)s?$/, '');
  return [[middle], [bare], bare.split('_and_')].find((names) =>
    names.every((name) => findField(resource, name)),
  );
}

function renameNamed(
  resource: ResourceDefinition,
  middle: string,
): { from: string; to: string } | undefined {
  return [...middle.matchAll(/_to(?=_)/g)]
    .map(({ index }) => ({ from: middle.slice(0, index), to: middle.slice(index + 4) }))
    .find(({ from }) => findField(resource, from));
}

/** The work that a name asks for. Undefined when it doesn't say enough to do any. */
function workOf(
  workspace: Workspace,
  revision: Revision,
  intent: Intent,
  request: ResourceRequest,
  name: string,
): (() => Promise<void>) | undefined {
  const { verb, middle, resource, saysTable } = intent;
  const { fields } = request;
  if (verb === 'create')
    return saysTable || fields
      ? () => createTable(workspace, revision, intent, request, name)
      : undefined;
  if (!resource) return undefined;
  if (hasSettings(request)) {
    throw inputError(
      `${name} can't change the options of ${resource.name}.`,
      `Give them to stubsmith make:resource ${resource.name}.`,
    );
  }
  if (verb === 'drop')
    return fields ? undefined : () => dropTable(workspace, revision, resource, name);
  if (verb === 'remove') {
    const keys = fields?.map(({ key }) => key) ?? fieldsNamed(resource, middle);
    return keys && (() => removeFields(workspace, revision, resource.name, keys, { name }));
  }
  if (verb === 'rename') {
    const names = fields ? undefined : renameNamed(resource, middle);
    return names && (() => rename(workspace, revision, resource.name, names, name));
  }
  return fields && (() => addFields(workspace, revision, resource.name, fields, { name }));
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
  revision: Revision,
  inputs: ResourceInputs,
  forModel: () => Promise<void>,
): Promise<void> {
  const { report } = workspace;
  const { catalog } = revision;
  if (segmentsOf(inputs.name).length > 1) return forModel();
  checkWords(inputs.name, 'name');
  const { snake: name, pascal } = namesOf(inputs.name);
  if (/^\p{L}/u.test(pascal) && findExactly(catalog, pascal)) return forModel();

  const intent = intentOf(inputs.name, catalog);
  const request = requestOf(
    workspace,
    inputs,
    intent?.resource ?? storedFor(revision, inputs.name),
  );
  const work = intent && workOf(workspace, revision, intent, request, name);
  if (work) return work();

  const tables = [...catalog.values()].map(({ table }) => table);
  if (!request.fields && !hasSettings(request)) {
    await writeEmpty(workspace, revision, name);
    return report.notice(`The migration is empty, for SQL of your own.${whyEmpty(intent, tables)}`);
  }
  if (intent && !intent.resource) {
    throw inputError(`No resource has the table ${intent.table}.`, suggest(intent.table, tables));
  }
  if (!intent && (/^\p{Lu}/u.test(inputs.name) || !name.includes('_'))) return forModel();
  throw inputError(
    `${name} doesn't say what to do with those fields or options.`,
    'Name it like create_posts_table or add_views_to_posts_table, or give a model: Post.',
  );
}
