import { defineCommand } from '../../core/define.js';
import { runOf } from '../../pipeline/access.js';
import { FIELD_INPUTS, NAME_INPUT } from '../make/inputs.js';

export const makeField = defineCommand({
  name: 'make:field',
  description: 'Add fields to a resource, or redefine them, with a migration',
  group: 'Changing',
  effect: 'app',
  examples: [
    'stubsmith make:field Post "views:integer:default(0)"',
    'stubsmith make:field Post --fields="summary?:text,editor?:belongsTo:User"',
  ],
  inputs: { ...NAME_INPUT, ...FIELD_INPUTS },
  async run(context) {
    const { addFields, askForFields } = await import('./add.js');
    const run = runOf(context);
    await addFields(run, context.inputs.name, await askForFields(run, context.inputs));
  },
});

export const renameField = defineCommand({
  name: 'rename:field',
  description: 'Rename a field in every layer, and keep its values',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith rename:field Post title headline'],
  inputs: {
    ...NAME_INPUT,
    old: { argument: true, required: true, description: 'The name that the field has' },
    new: { argument: true, required: true, description: 'The name that it gets' },
  },
  async run(context) {
    const { rename } = await import('./rename.js');
    const { name, old: from, new: to } = context.inputs;
    await rename(runOf(context), name, { from, to });
  },
});

export const removeField = defineCommand({
  name: 'remove:field',
  description: 'Remove fields from a resource, and drop their columns',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith remove:field Post views summary --yes'],
  inputs: {
    ...NAME_INPUT,
    field: { argument: true, required: true, type: 'list', description: 'The names of the fields' },
  },
  async run(context) {
    const { removeFields } = await import('./remove.js');
    await removeFields(runOf(context), context.inputs.name, context.inputs.field);
  },
});
