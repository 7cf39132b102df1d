import { code, imported, type Code } from '../code.js';
import type { Column } from '../resource.js';
import type { NativeForm } from '../table.js';
import type { ResolvedType } from './hooks.js';

const z = imported('z', 'zod');
const faker = imported('faker', '@faker-js/faker');

type Form = { rule: Code; fake: Code };

const listOf = (rule: string, fake: string): Form => ({
  rule: code`${z}.array(${z}.${rule})`,
  fake: code`[${faker}.${fake}]`,
});

const ADDRESS = code`${z}.union([${z}.ipv4(), ${z}.ipv6(), ${z}.cidrv4(), ${z}.cidrv6()])`;

/** `size` is the number in the brackets of the column's type. */
const FORMS: Record<NativeForm, (size: number | undefined) => Form> = {
  bytes: (size = 16) => ({
    rule: code`${z}.base64()`,
    fake: code`${imported('randomBytes', 'node:crypto')}(${Math.min(size, 255)})`,
  }),
  address: () => ({ rule: ADDRESS, fake: code`${faker}.internet.ipv4()` }),
  network: () => ({ rule: ADDRESS, fake: code`\`\${${faker}.internet.ipv4()}/32\`` }),
  ipv4: () => ({ rule: code`${z}.ipv4()`, fake: code`${faker}.internet.ipv4()` }),
  // Without leading zeros, as the database gives it back.
  ipv6: () => ({
    rule: code`${z}.ipv6()`,
    fake: code`\`2001:db8::\${${faker}.number.int({ min: 1, max: 9999 })}\``,
  }),
  texts: (size) =>
    size === undefined
      ? listOf('string()', 'lorem.word()')
      : listOf(`string().max(${size})`, `string.alpha(${Math.min(size, 8)})`),
  integers: () => listOf('int32()', 'number.int(30_000)'),
  uuids: () => listOf('guid()', 'string.uuid()'),
  booleans: () => listOf('boolean()', 'datatype.boolean()'),
};

function formOf({ storage: { exact } }: Column): Form | undefined {
  const size = /\((\d+)\)/.exec(exact?.sql ?? '')?.[1];
  return exact?.form && FORMS[exact.form](size === undefined ? undefined : Number(size));
}

const isBytes = ({ storage }: Column): boolean => storage.exact?.form === 'bytes';
const isList = ({ storage }: Column): boolean => storage.exact?.sql.endsWith('[]') ?? false;

const decoded = (field: Column, value: Code): Code =>
  isBytes(field) ? code`Buffer.from(${value}, 'base64')` : value;

/**
 * The type `native`, of an imported column that only one database has. No field can be declared
 * with it, and a request can set only the columns that have a form.
 */
export const nativeHooks: Partial<ResolvedType> = {
  rule: (field) => formOf(field)?.rule ?? code`${z}.never()`,
  store: decoded,
  expected: decoded,
  sample: (field, value) =>
    isBytes(field) ? code`Buffer.from(${value}).toString('base64')` : value,
  outputSchema: (field) => (isList(field) ? code`${z}.array(${z}.unknown())` : code`${z}.string()`),
  factory: (field) => formOf(field)?.fake ?? field.storage.exact?.sample ?? code("''"),
  invalid: () => code("'not this!'"),
  control: (field) =>
    code`${imported(isList(field) ? 'jsonInput' : 'textInput', '~/src/admin/controls.ts')}()`,
  sortable: false,
  filterable: false,
};
