import { defineCommand } from '../../core/define.js';
import { parseName } from '../../core/names.js';
import { findExactly } from '../../core/resources/lookup.js';
import { runOf } from '../../pipeline/access.js';
import { FIELD_INPUTS, RESOURCE_INPUTS, STARTS_PROJECT } from './inputs.js';

const command = defineCommand({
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
  async run(context) {
    const run = runOf(context);
    const { inputs } = context;
    const [{ makeAndNoteMoves }, { scriptCommand }, { requestOf }] = await Promise.all([
      import('./moves.js'),
      import('../../pipeline/package-json.js'),
      import('./request.js'),
    ]);
    const isNew = !findExactly(run.revision.catalog, parseName(inputs.name).fullName);
    const ask =
      isNew && inputs.table === undefined && !inputs.field?.length && !inputs.fields?.length;
    const answer = ask ? await run.ui.ask?.('fields', FIELD_INPUTS.fields) : undefined;
    const fields = answer ? [answer].flat().map(String) : inputs.fields;
    const { template, only, skip } = inputs;
    const request = { ...requestOf(run, { ...inputs, fields }), template, only, skip };
    if (inputs.table === undefined) await makeAndNoteMoves(run, [request]);
    else
      await (
        await import('../import/import-database.js')
      ).importResource(run, inputs.table, request);
    if (run.tree.changes().every(({ action }) => action === 'unchanged')) return;
    for (const script of ['test', 'dev']) run.nextSteps.add(scriptCommand(run, script));
  },
});

export const makeResource = { ...command, ...STARTS_PROJECT };
