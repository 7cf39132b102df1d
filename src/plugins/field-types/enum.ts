import { code, imported, inputError, isIdentifier, literal, suggest } from '../../core/api.js';
import type { Code, FieldType } from '../../core/api.js';
import { fixed, refuse, type ColumnDefault, type DeclaredField } from './checks.js';
import { control, display, faker, z } from './fragments.js';

const LONGEST_VALUE = 255;
const VALUE = new RegExp(String.raw`^[^\0\p{Surrogate}]{1,${LONGEST_VALUE}}$`, 'u');

const valuesOf = (field: DeclaredField): string[] =>
  field.enum?.members.map(({ value }) => value) ?? [...field.args];

/** The values as Zod and Faker take them. */
const sourceOf = (field: DeclaredField): Code =>
  field.enum ? imported(field.enum.name, `/${field.enum.path}`) : code(literal(field.args));

const isObject = (field: DeclaredField): boolean => field.enum?.form === 'object';

function member(field: DeclaredField, value: string): ColumnDefault {
  const key = field.enum?.members.find((each) => each.value === value)?.key;
  if (key === undefined) return fixed(value);
  const access = isIdentifier(key) ? `.${key}` : `[${literal(key)}]`;
  return { kind: 'value', value, code: code`${sourceOf(field)}${access}` };
}

export const enumType: FieldType = {
  name: 'enum',
  description: 'One of a list: enum(draft,live), or enum:Name for one that the project exports',
  column(field) {
    refuse(field, 'min', 'max', 'unsigned');
    const { key, args } = field;
    const values = valuesOf(field);
    if (values.length === 0 || (field.enum && args.length > 0)) {
      const hint = `Write ${key}:enum(draft,live) or ${key}:enum:PublishStatus.`;
      throw inputError(`"${key}" needs either its values or the name of an enum.`, hint);
    }
    const wrong = values.find((value, at) => values.indexOf(value) !== at || !VALUE.test(value));
    if (wrong === undefined) return { kind: 'enum', values };
    const hint = `Give each value once, with 1 to ${LONGEST_VALUE} characters.`;
    throw inputError(`"${key}" can't have the value ${JSON.stringify(wrong)}.`, hint);
  },
  default(field, { text }) {
    if (valuesOf(field).includes(text)) return member(field, text);
    const named = field.enum?.members.find(({ key }) => key === text);
    if (named) return member(field, named.value);
    throw inputError(
      `The default of "${field.key}", ${JSON.stringify(text)}, is not one of its values.`,
      suggest(text, valuesOf(field)),
    );
  },
  zero: (field) => member(field, valuesOf(field)[0] ?? ''),
  rule: (field) => code`${z}.enum(${sourceOf(field)})`,
  outputSchema: (field) => code`${z}.enum(${sourceOf(field)})`,
  factory: (field) =>
    code`${faker}.helpers.${isObject(field) ? 'objectValue' : 'arrayElement'}(${sourceOf(field)})`,
  invalid: () => code("'none of them'"),
  control(field) {
    const source = sourceOf(field);
    return control('selectInput', isObject(field) ? code`Object.values(${source})` : source);
  },
  display: display('showBadge'),
};
