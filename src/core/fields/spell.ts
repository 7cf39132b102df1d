import type { FieldDefinition } from '../definitions.js';

const FLAGS = ['unsigned', 'unique', 'index', 'hidden', 'visible', 'readonly', 'cascade'] as const;

const inQuotes = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Text as one argument of a command that the user will paste into a shell. */
export const quoteForShell = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** A value as it is typed inside brackets. */
export const spellValue = (text: string): string =>
  /^[\p{L}\d_.+-]+$/u.test(text) ? text : inQuotes(text);

/** A field in our own spelling, which reads back as the same field. */
export function spellField(field: FieldDefinition): string {
  const { key, type, args, target, nullable, min, max } = field;
  const initial = field.quotedDefault ? inQuotes(field.default ?? '') : field.default;
  return [
    `${key}${nullable ? '?' : ''}`,
    args ? `${type}(${args.map(spellValue).join(',')})` : type,
    target,
    initial !== undefined && `default(${initial})`,
    min !== undefined && `min(${min})`,
    max !== undefined && `max(${max})`,
    ...FLAGS.filter((flag) => field[flag]),
    field.restrict && 'restrict',
  ]
    .filter(Boolean)
    .join(':');
}
