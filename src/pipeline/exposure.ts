import type { FieldDefinition, ResourceDefinition } from '../core/definitions.js';
import type { Run } from './run.js';

// What a change lets clients see that they could not before. A migration's plan doesn't show it.

function ofField(run: Run, place: string, old: FieldDefinition, field: FieldDefinition): string[] {
  const [was, is] = [old, field].map((each) => {
    const { hidden: isSecret } = run.project.registry.types.of(each);
    return { isSecret, isHidden: each.hidden ?? isSecret };
  });
  if (is?.isSecret && !was?.isSecret) {
    run.notice(
      `Warning: the values that ${place} has now stay as they are. Only new ones are stored as a ${field.type}.`,
    );
  }
  if (!was?.isHidden || is?.isHidden) return [];
  const warning = `${place} is no longer hidden, so the API sends out what it holds.`;
  if (was.isSecret) return [warning];
  run.notice(`Warning: ${warning}`);
  return [];
}

/** Returns what needs a confirmation, and gives a notice of the rest. */
export function reviewExposure(run: Run, definition: ResourceDefinition): string[] {
  const { name, scope, softDeletes, fields } = definition;
  const old = run.draft.stored.get(name);
  if (!old) return [];
  const warnings = fields.flatMap((field) => {
    const before = old.fields.find(({ key }) => key === field.key);
    return before ? ofField(run, `${name}'s ${field.key}`, before, field) : [];
  });
  if (old.scope !== 'none' && old.scope !== scope) {
    const readers = scope === 'none' ? 'anyone' : `their ${scope}`;
    warnings.push(
      `The rows of ${name} will no longer belong to their ${old.scope}, and ${readers} can read and change them.`,
    );
  }
  const shared = definition.existing?.indexes.filter(({ unique }) => unique) ?? [];
  if (old.scope === 'none' && scope !== 'none' && shared.length > 0) {
    const lists = shared.map(({ columns }) => `(${columns.join(', ')})`).join(', ');
    run.notice(`${name} keeps its imported unique indexes, which hold across owners: ${lists}.`);
  }
  if (old.softDeletes && !softDeletes) warnings.push(`The deleted rows of ${name} come back.`);
  return warnings;
}
