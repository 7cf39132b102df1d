import type { ResourceDefinition } from '../../core/definitions.js';
import { quoteForShell, spellField } from '../../core/fields/spell.js';
import { qualifiedName } from '../../core/found-tables.js';
import type { ForeignKey } from '../../core/table.js';
import type { Plan } from '../plan/index.js';
import type { Workspace } from '../workspace.js';

/** How a delete in the user's own code goes on, once this foreign key points at their table. */
function effectOf(
  definition: ResourceDefinition,
  key: ForeignKey,
  parent: string,
): string | undefined {
  const { name, fields, scope } = definition;
  const table = qualifiedName(key.table, key.schema);
  const declared = fields.find(({ column }) => column === key.column);
  const field = declared ?? { key: scope, column: key.column, type: 'belongsTo', target: parent };
  const commandFor = (change: object): string =>
    `stubsmith make:field ${name} ${quoteForShell(spellField({ ...field, ...change }))}`;

  if (key.onDelete === 'cascade' && !declared)
    return `When your code deletes a row of "${table}", its rows in "${definition.table}" are deleted too.\n  To refuse that delete instead: ${commandFor({ restrict: true })}`;
  if (key.onDelete !== 'restrict') return undefined;
  const unlink = `\n  To keep them with no ${field.key}: ${commandFor({ nullable: true })}`;
  return (
    `Your own code can't delete a row of "${table}" while rows of "${definition.table}" point at it: the query fails.` +
    `\n  To delete those too: ${commandFor({ cascade: true })}${field.key === scope ? '' : unlink}`
  );
}

/** Our routes answer 409 where a row is still needed. The user's own know nothing of a new foreign key. */
export function noteHeldRows({ project, report }: Workspace, { changed, view }: Plan): void {
  const theirs = [...view.catalog.values()].filter(({ existing }) => existing?.source);
  for (const definition of theirs.length > 0 ? changed : []) {
    if (definition.existing) continue;
    const before = project.records.get(definition.name)?.tables[0]?.foreignKeys ?? [];
    for (const key of view.resolver.resource(definition.name).schema.foreignKeys) {
      const parent = theirs.find(
        ({ table, existing }) => table === key.table && existing?.source?.schema === key.schema,
      );
      const isNew = !before.some(
        ({ column, onDelete }) => column === key.column && onDelete === key.onDelete,
      );
      const effect = parent && isNew && effectOf(definition, key, parent.name);
      if (effect) report.notice(effect);
    }
  }
}
