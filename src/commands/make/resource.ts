import { builtInCommand } from '../../pipeline/built-in.js';
import { RESOURCE_INPUTS, STARTS_PROJECT } from './inputs.js';

export const makeResource = builtInCommand({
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
    table: { description: "Read the fields from this table of the app's database" },
    template: { description: 'The list of generators to run: api, web or one of your own' },
    only: { type: 'list', description: 'Run only these generators, and those that they need' },
    skip: { type: 'list', description: 'Leave out these generators' },
  },
  ...STARTS_PROJECT,
  run: async ({ inputs }, workspace) =>
    (await import('./whole-resource.js')).makeWholeResource(workspace, inputs),
});
