import { builtInCommand } from '../../pipeline/built-in.js';
import { startRevision } from '../../pipeline/workspace.js';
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
  async run(context, workspace) {
    const { addFields, askForFields } = await import('./add.js');
    const revision = startRevision(workspace);
    const fields = await askForFields(workspace, revision, context.inputs);
    await addFields(workspace, revision, context.inputs.name, fields);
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
  async run(context, workspace) {
    const { rename } = await import('./rename.js');
    const { name, old: from, new: to } = context.inputs;
    await rename(workspace, startRevision(workspace), name, { from, to });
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
  async run(context, workspace) {
    const { removeFields } = await import('./remove.js');
    await removeFields(
      workspace,
      startRevision(workspace),
      context.inputs.name,
      context.inputs.field,
    );
  },
});
