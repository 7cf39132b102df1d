import {
  ACCESS_LEVELS,
  type FieldDefinition,
  type ResourceDefinition,
} from '../../core/definitions.js';
import { effectiveAccess, isAccount, whoMayUse } from '../../core/resources/access.js';
import type { Plan } from '../plan/index.js';

// What a change lets clients see or do that they could not before. A migration's plan doesn't show it.

/** Modifiers whose loss exposes nothing, but is easy to overlook when a field is typed again. */
const OTHER_MODIFIERS = ['default', 'min', 'max', 'unsigned', 'index', 'cascade'] as const;

function fieldWarnings(
  { revision, view }: Plan,
  place: string,
  old: FieldDefinition,
  field: FieldDefinition,
): string[] {
  const [was, is] = [old, field].map((each) => {
    const { hidden: isSecret } = view.registry.types.of(each);
    return { isSecret, isHidden: each.hidden ?? isSecret };
  });
  if (is?.isSecret && !was?.isSecret) {
    revision.notice(
      `Warning: the values that ${place} has now stay as they are. Only new ones are stored as a ${field.type}.`,
    );
  }
  const dropped = OTHER_MODIFIERS.filter((name) => old[name] && field[name] === undefined);
  if (dropped.length > 0) revision.notice(`${place} no longer has ${dropped.join(', ')}.`);
  const losses = [
    was?.isHidden && !is?.isHidden && 'hidden, so the API sends out what it holds',
    old.readonly && !field.readonly && 'readonly, so any client that may write can set it',
    old.unique && !field.unique && 'unique, so rows can share a value',
  ];
  return losses.filter(Boolean).map((loss) => `${place} is no longer ${loss}.`);
}

function accessWarnings(old: ResourceDefinition, definition: ResourceDefinition): string[] {
  const { name, scope } = definition;
  const [was, is] = [effectiveAccess(old), effectiveAccess(definition)];
  const anyone = whoMayUse(is);
  const warnings: string[] = [];
  if (old.scope !== 'none' && old.scope !== scope) {
    const readers = scope === 'none' ? anyone : `their ${scope}`;
    const effect = is === 'closed' ? '' : `, and ${readers} can read and change them`;
    warnings.push(`The rows of ${name} will no longer belong to their ${old.scope}${effect}.`);
  }
  const isLooser = ACCESS_LEVELS.indexOf(is) < ACCESS_LEVELS.indexOf(was);
  if (isLooser && old.access !== definition.access)
    warnings.push(`${name} is no longer ${old.access}, so ${anyone} can use its routes.`);
  if (isAccount(old) && !isAccount(definition) && is !== 'closed')
    warnings.push(`A ${name} has no password now, so ${anyone} can change and delete it.`);
  return warnings;
}

function resourceWarnings(plan: Plan, definition: ResourceDefinition): string[] {
  const { stored, notice } = plan.revision;
  const { name, scope, softDeletes, fields } = definition;
  const old = stored.get(name);
  if (!old) return [];
  const warnings = fields.flatMap((field) => {
    const before = old.fields.find(({ key }) => key === field.key);
    return before ? fieldWarnings(plan, `${name}'s ${field.key}`, before, field) : [];
  });
  warnings.push(...accessWarnings(old, definition));
  const shared = definition.existing?.indexes.filter(({ unique }) => unique) ?? [];
  if (old.scope === 'none' && scope !== 'none' && shared.length > 0) {
    const lists = shared.map(({ columns }) => `(${columns.join(', ')})`).join(', ');
    notice(`${name} keeps its imported unique indexes, which hold across owners: ${lists}.`);
  }
  if (old.softDeletes && !softDeletes) warnings.push(`The deleted rows of ${name} come back.`);
  return warnings;
}

/** Returns what needs a confirmation, and gives a notice of the rest. */
export const reviewExposure = (plan: Plan): string[] =>
  plan.changed.flatMap((definition) => resourceWarnings(plan, definition));
