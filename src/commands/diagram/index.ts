import { builtInCommand } from '../../pipeline/built-in.js';

export const diagram = builtInCommand({
  name: 'diagram',
  description: 'Print the models and their relations as a Mermaid ER diagram',
  group: 'Inspecting',
  effect: 'read',
  examples: ['stubsmith diagram', 'stubsmith diagram > docs/models.mmd'],
  async run(context, workspace) {
    const { entitiesOf, mermaidOf } = await import('./entities.js');
    const entities = entitiesOf(workspace.project);
    context.print(mermaidOf(entities));
    context.setItems(entities);
    if (entities.length === 0)
      context.notice('There are no models yet. Make some with stubsmith make:resource.');
  },
});
