import { builtInCommand } from '../../pipeline/built-in.js';
import { FIELD_INPUTS, NAME_INPUT } from '../make/inputs.js';

export const makeField = builtInCommand({
  name: 'make:field',
  description: 'Add fields to a resource, or redefine them, with a migration',
  group: 'Changing',
  effect: 'app',
  examples: [
    'stubsmith make:field Post "views:integer:default(0)"',
    'stubsmith make:field Post --fields="summary?:text,editor?:belongsTo:User"',
  ],
  inputs: { ...NAME_INPUT, ...FIELD_INPUTS },
  async run({ inputs }, workspace) {
    const { addFields, askForFields } = await import('./add.js');
    await addFields(workspace, inputs.name, await askForFields(workspace, inputs));
  },
});

export const renameField = builtInCommand({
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
  async run({ inputs }, workspace) {
    const { rename } = await import('./rename.js');
    await rename(workspace, inputs.name, { from: inputs.old, to: inputs.new });
  },
});

export const removeField = builtInCommand({
  name: 'remove:field',
  description: 'Remove fields from a resource, and drop their columns',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith remove:field Post views summary --yes'],
  inputs: {
    ...NAME_INPUT,
    field: { argument: true, required: true, type: 'list', description: 'The names of the fields' },
  },
  async run({ inputs }, workspace) {
    const { removeFields } = await import('./remove.js');
    await removeFields(workspace, inputs.name, inputs.field);
  },
});
