import { ACCESS_LEVELS } from '../../core/definitions.js';
import { builtInCommand } from '../../pipeline/built-in.js';
import { STARTS_PROJECT } from '../make/inputs.js';

export const importDatabase = builtInCommand({
  name: 'import:database',
  description: "Make resources for a database's tables, which it only reads",
  group: 'Resources',
  effect: 'app',
  examples: [
    'stubsmith import:database',
    'stubsmith import:database --url postgres://reader@127.0.0.1/shop --tables invoices,customers',
  ],
  inputs: {
    url: { format: 'secret', description: "The database to read, if not the app's own" },
    tables: { type: 'list', description: 'Only these tables, and those that they point at' },
    access: { choices: ACCESS_LEVELS, description: 'Who may use the new routes' },
    template: { description: 'The list of generators to run: api, web or one of your own' },
  },
  ...STARTS_PROJECT,
  async run(context, workspace) {
    const work = await import('./import-database.js');
    context.setItems(await work.importDatabase(workspace, context.inputs));
  },
});
