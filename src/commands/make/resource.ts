import { parseName } from '../../core/names.js';
import { findExactly } from '../../core/resources/lookup.js';
import { builtInCommand } from '../../pipeline/built-in.js';
import { startRevision } from '../../pipeline/workspace.js';
import { FIELD_INPUTS, RESOURCE_INPUTS, STARTS_PROJECT } from './inputs.js';

const command = builtInCommand({
  name: 'make:resource',
  aliases: ['crud:generate'],
  description: 'Make a whole feature, or move an existing one to new fields and options',
  group: 'Resources',
  effect: 'app',
  examples: [
    'stubsmith make:resource Post --fields="title:string,category:belongsTo"',
    'stubsmith make:resource Shop/Product name "price:decimal(10,2)" tags:belongsToMany',
    'stubsmith make:resource Note --fields="body:text" --scope user --soft-deletes',
    'stubsmith make:resource Invoice --table invoices',
  ],
  inputs: {
    ...RESOURCE_INPUTS,
    table: { description: 'Read the fields from this table of the database in DATABASE_URL' },
    template: { description: 'The list of generators to run: api, web or one of your own' },
    only: { type: 'list', description: 'Run only these generators, and those that they need' },
    skip: { type: 'list', description: 'Leave out these generators' },
  },
  async run(context, workspace) {
    const { inputs } = context;
    const { project, ui, report } = workspace;
    const [{ makeAndNoteMoves }, { scriptCommand }, { requestOf, storedFor }] = await Promise.all([
      import('./moves.js'),
      import('../../pipeline/write/package-json.js'),
      import('./request.js'),
    ]);
    const revision = startRevision(workspace);
    const isNew = !findExactly(revision.catalog, parseName(inputs.name).fullName);
    const ask =
      isNew && inputs.table === undefined && !inputs.field?.length && !inputs.fields?.length;
    const answer = ask ? await ui.ask?.('fields', FIELD_INPUTS.fields) : undefined;
    const fields = answer ? [answer].flat().map(String) : inputs.fields;
    const { template, only, skip } = inputs;
    const stored = storedFor(revision, inputs.name);
    const request = {
      ...requestOf(workspace, { ...inputs, fields }, stored),
      template,
      only,
      skip,
    };
    if (inputs.table === undefined) await makeAndNoteMoves(workspace, revision, [request]);
    else
      await (
        await import('../import/import-database.js')
      ).importResource(workspace, revision, inputs.table, request);
    if (project.tree.changes().every(({ action }) => action === 'unchanged')) return;
    for (const script of ['test', 'dev']) report.nextSteps.add(scriptCommand(project, script));
  },
});

export const makeResource = { ...command, ...STARTS_PROJECT };
