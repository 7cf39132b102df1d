import { ACCESS_LEVELS } from '../../core/definitions.js';
import { builtInCommand } from '../../pipeline/built-in.js';
import { STARTS_PROJECT } from '../make/inputs.js';

const importDatabase = builtInCommand({
  name: 'import:database',
  description: "Make resources for a database's tables, which it only reads",
  group: 'Resources',
  effect: 'app',
  examples: [
    'stubsmith import:database',
    'stubsmith import:database --url postgres://reader@127.0.0.1/shop --tables invoices,customers',
  ],
  inputs: {
    url: { format: 'secret', description: 'The database to read, if not the one in DATABASE_URL' },
    tables: { type: 'list', description: 'Only these tables, and those that they point at' },
    access: { choices: ACCESS_LEVELS, description: 'Who may use the new routes' },
    template: { description: 'The list of generators to run: api, web or one of your own' },
  },
  async run(context, workspace) {
    const work = await import('./import-database.js');
    context.setItems(await work.importDatabase(workspace, context.inputs));
  },
});

const diagram = builtInCommand({
  name: 'diagram',
  description: 'Print the models and their relations as a Mermaid ER diagram',
  group: 'Inspecting',
  effect: 'read',
  examples: ['stubsmith diagram', 'stubsmith diagram > docs/models.mmd'],
  async run(context, workspace) {
    const { entitiesOf, mermaidOf } = await import('../diagram/entities.js');
    const entities = entitiesOf(workspace.project);
    context.print(mermaidOf(entities));
    context.setItems(entities);
    if (entities.length === 0)
      context.notice('There are no models yet. Make some with stubsmith make:resource.');
  },
});

export const importingCommands = [{ ...importDatabase, ...STARTS_PROJECT }, diagram];
