import { parseName } from '../../core/names.js';
import type { Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { scriptCommand } from '../../pipeline/write/package-json.js';
import { extensionsOf } from '../../pipeline/base/extensions.js';
import type { Project } from '../../pipeline/project.js';
import { readEnvValues } from '../../project/env-values.js';
import { FIELD_INPUTS, type ResourceInputs } from './inputs.js';
import { makeResources } from './make.js';
import { requestOf, storedFor, type MakeRequest } from './request.js';

/** Makes or changes resources, and names the user's lines that a new route or table leaves behind. */
export async function makeAndNoteMoves(
  workspace: Workspace,
  revision: Revision,
  requests: readonly MakeRequest[],
): Promise<void> {
  const before = [...revision.stored.values()];
  await makeResources(workspace, revision, requests);
  for (const old of before) {
    const { route, table } = revision.catalog.get(old.name) ?? old;
    if (route !== old.route || table !== old.table)
      (await import('../../pipeline/leftover-uses.js')).noteOldPlaces(workspace, old);
  }
}

/** The server that the tests need, and a URL of one, where no database in memory will do. */
function serverForTests(project: Project): [server: string, url: string] | undefined {
  if (project.conventions.database === 'mysql')
    return ['a MySQL server', 'mysql://root@127.0.0.1:3306'];
  const { needServer } = extensionsOf(project);
  if (needServer.length === 0 || project.conventions.driver === 'pglite') return undefined;
  const server = `a PostgreSQL server with ${needServer.join(' and ')},`;
  return [server, 'postgres://postgres@127.0.0.1:5432/postgres'];
}

/** The tests that the run names would fail without that server. */
function askForTestServer({ project, report }: Workspace): void {
  const { conventions, tree } = project;
  const [server, url] = (conventions.shared !== undefined && serverForTests(project)) || [];
  if (server === undefined) return;
  const settings = [process.env, readEnvValues(tree, '.env.test'), readEnvValues(tree)];
  if (settings.some(({ TEST_DATABASE_URL }) => TEST_DATABASE_URL)) return;
  report.notice(
    `The tests need ${server} on which they may create databases. Name it in .env.test or .env, as in TEST_DATABASE_URL=${url}`,
  );
}

/** Does `make:resource`: reads what was typed, or asks for the fields, and makes the resource. */
export async function makeWholeResource(
  workspace: Workspace,
  inputs: ResourceInputs & Pick<MakeRequest, 'template' | 'only' | 'skip' | 'table'>,
): Promise<void> {
  const { project, ui, report } = workspace;
  const { name, table, template, only, skip } = inputs;
  const revision = startRevision(workspace);
  const isNew = !findExactly(revision.catalog, parseName(name).fullName);
  const asks = isNew && table === undefined && !inputs.field?.length && !inputs.fields?.length;
  const answer = asks ? await ui.ask?.('fields', FIELD_INPUTS.fields) : undefined;
  const fields = answer ? [answer].flat().map(String) : inputs.fields;
  const typed = requestOf(workspace, { ...inputs, fields }, storedFor(revision, name));
  const request = { ...typed, template, only, skip };
  if (table === undefined) await makeAndNoteMoves(workspace, revision, [request]);
  else {
    const { importResource } = await import('../import/import-database.js');
    await importResource(workspace, revision, table, request);
  }
  if (project.tree.changes().every(({ action }) => action === 'unchanged')) return;
  if (isNew && !only) askForTestServer(workspace);
  for (const script of ['test', 'dev']) report.nextSteps.add(scriptCommand(project, script));
}
