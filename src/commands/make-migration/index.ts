import { builtInCommand } from '../../pipeline/built-in.js';
import { RESOURCE_INPUTS } from '../make/inputs.js';

/** Replaces the migration generator's own command, and passes the name of a model on to that. */
export const makeMigration = builtInCommand({
  name: 'make:migration',
  description: 'Make the migration that its name describes, or an empty one',
  examples: [
    'stubsmith make:migration create_posts_table --fields="title:string, body:text"',
    'stubsmith make:migration add_views_to_posts_table --fields=views:integer',
    'stubsmith make:migration remove_views_from_posts_table --yes',
    'stubsmith make:migration backfill_slugs',
  ],
  inputs: {
    ...RESOURCE_INPUTS,
    name: {
      ...RESOURCE_INPUTS.name,
      description: 'What it does, such as add_views_to_posts_table, or the name of a model',
    },
  },
  async run(context, workspace) {
    const { migrateByName } = await import('./by-name.js');
    await migrateByName(workspace, context.inputs, context.previous);
  },
});
