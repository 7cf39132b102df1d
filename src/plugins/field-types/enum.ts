import { code, imported, isIdentifier, literal, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { ExportedEnum } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { DeclaredField } from '../../core/resource.js';
import type { ColumnDefault } from '../../core/table.js';
import { faker, refuse, z } from './fragments.js';
import { control, display } from './pages.js';

const VALUE = new RegExp(String.raw`^[^\0\p{Surrogate}]{1,${LIMITS.enumValueLength}}$`, 'u');

export function valuesOf(field: DeclaredField): string[] {
  return field.enum?.members.map(({ value }) => value) ?? [...field.args];
}

const exported = ({ name, path }: ExportedEnum): Code => imported(name, `/${path}`);

/** The values as Zod and Faker take them. */
const sourceOf = (field: DeclaredField): Code =>
  field.enum ? exported(field.enum) : code(literal(field.args));

function member(field: DeclaredField, value: string): ColumnDefault {
  const key = field.enum?.members.find((each) => each.value === value)?.key;
  if (!field.enum || key === undefined) return { kind: 'value', value };
  return {
    kind: 'value',
    value,
    code: code`${exported(field.enum)}${isIdentifier(key) ? `.${key}` : `[${literal(key)}]`}`,
  };
}

export const enumType = defineFieldType({
  name: 'enum',
  description: 'One of a list: enum(draft,live), or enum:Name for one that the project exports',
  column(field) {
    refuse(field, 'min', 'max', 'unsigned');
    const { key, args } = field;
    const values = valuesOf(field);
    if (values.length === 0 || (field.enum && args.length > 0)) {
      throw inputError(
        `"${key}" needs either its values or the name of an enum.`,
        `Write ${key}:enum(draft,live) or ${key}:enum:PublishStatus.`,
      );
    }
    const wrong = values.find((value, at) => values.indexOf(value) !== at || !VALUE.test(value));
    if (wrong !== undefined) {
      throw inputError(
        `"${key}" can't have the value ${JSON.stringify(wrong)}.`,
        `Give each value once, with 1 to ${LIMITS.enumValueLength} characters.`,
      );
    }
    return { kind: 'enum', values };
  },
  default(field, { text }) {
    const value = valuesOf(field).includes(text)
      ? text
      : field.enum?.members.find(({ key }) => key === text)?.value;
    if (value !== undefined) return member(field, value);
    throw inputError(
      `The default of "${field.key}", ${JSON.stringify(text)}, is not one of its values.`,
      suggest(text, valuesOf(field)),
    );
  },
  zero: (field) => member(field, valuesOf(field)[0] ?? ''),
  rule: (field) => code`${z}.enum(${sourceOf(field)})`,
  outputSchema: (field) => code`${z}.enum(${sourceOf(field)})`,
  factory(field) {
    if (field.enum?.form === 'object')
      return code`${faker}.helpers.objectValue(${sourceOf(field)})`;
    return code`${faker}.helpers.arrayElement(${sourceOf(field)})`;
  },
  invalid: () => code(literal('none of them')),
  control: (field) =>
    control(
      'selectInput',
      field.enum?.form === 'object' ? code`Object.values(${sourceOf(field)})` : sourceOf(field),
    ),
  display: display('showBadge'),
});
