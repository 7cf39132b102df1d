import { generatorsOfTemplate, type Shelf } from '../core/registry.js';
import { builtInCommand } from '../pipeline/built-in.js';
import { commandsOf } from './make/generator-commands.js';

type Item = Record<'kind' | 'name' | 'description' | 'source', string>;

function itemsOf(kind: string, shelf: Shelf<{ name: string; description?: string }>): Item[] {
  return [...shelf.values()].map(({ value, source }) => {
    return { kind, name: value.name, description: value.description ?? '', source };
  });
}

export const list = builtInCommand({
  name: 'list',
  description: 'List the commands, generators, templates, field types and printers',
  group: 'Inspecting',
  effect: 'read',
  examples: ['stubsmith list', 'stubsmith list --json'],
  run(context, { project: { registry } }) {
    const templates = itemsOf('template', registry.templates).map((item) => ({
      ...item,
      description: item.description || generatorsOfTemplate(registry, item.name).join(', '),
    }));
    const sections: Record<string, Item[]> = {
      Command: itemsOf('command', commandsOf(registry)),
      Template: templates,
      'Field type': itemsOf('fieldType', registry.fieldTypes),
      Printer: itemsOf('printer', registry.printers),
    };
    for (const [heading, items] of Object.entries(sections)) {
      if (heading !== 'Command') context.print('');
      const rows = items.map(({ name, source, description }) => {
        return { [heading]: name, From: source, Description: description };
      });
      context.table(rows);
    }
    const generators = itemsOf('generator', registry.generators);
    context.setItems([...Object.values(sections).flat(), ...generators]);
  },
});
