import { code, literal, type Code } from '../../../../core/code.js';
import type { Conventions } from '../../../../core/conventions.js';
import type { DialectName } from '../../../../core/dialect.js';
import type { FoundColumn, FoundType } from '../../../../core/found-tables.js';
import { enumOf, KEY_TYPES, opaque, readBuilder, type Options } from './builders.js';
import { customSampleOf, plainTwinOf } from './custom-types.js';
import { callsOf, dataOf, type Call, type Value } from './values.js';

/** The settings that Drizzle reads the user's tables with. */
export interface Settings {
  dialect: DialectName;
  casing: Conventions['casing'];
}

export interface DeclaredColumn extends FoundColumn {
  key: string;
  isKey: boolean;
  isUnique: boolean;
  /** What `references` was called with. */
  target: Value;
}

/** The calls that give a column a value in the app, or that leave it to the database for good. */
const SUPPLIERS =
  /^(\$default(Fn)?|\$onUpdate(Fn)?|defaultRandom|autoincrement|generated(Always|ByDefault)As(Identity)?)$/;

/** The name that Drizzle gives a column that is declared without one. */
function cased(key: string, casing: Conventions['casing']): string {
  const words =
    key.replace(/['\u2019]/g, '').match(/[\da-z]+|[A-Z]+(?![a-z])|[A-Z][\da-z]+/g) ?? [];
  if (casing === 'snake_case') return words.join('_').toLowerCase();
  if (casing !== 'camelCase') return key;
  const [first = '', ...rest] = words;
  return first.toLowerCase() + rest.map((word) => word[0]?.toUpperCase() + word.slice(1)).join('');
}

/** A value that is sure to have the type of `$type<…>()`, as far as its text shows that. */
function sampleOf(type: string, isJson: boolean): Code | undefined {
  const word = /^\s*\|?\s*(['"])([^'"\\]*)\1/.exec(type)?.[2];
  if (word !== undefined) return code(literal(word));
  return isJson ? code(/\[\]$|^(Readonly)?Array</.test(type) ? '[]' : '{}') : undefined;
}

/** How a column's chain begins: with one of Drizzle's builders, or with an enum or a custom type. */
interface Start {
  builder: string;
  options: Options;
  name: Value;
  /** Set where the builder's name doesn't show it. */
  type?: FoundType;
}

function startOf(chain: readonly Call[]): Start {
  const at = chain.findIndex(({ name }) => name === '');
  const maker = chain[at - 1];
  const { name: builder = '', args = [] } = maker
    ? { ...chain[at], name: maker.name }
    : { ...chain[0] };
  const given = args.find((value) => value instanceof Map || Array.isArray(value)) ?? null;
  const start = { builder, options: (dataOf(given) ?? {}) as Options, name: args[0] };
  if (builder === 'mysqlEnum') return { ...start, type: enumOf(start.options) };
  if (!maker) return start;
  if (/^(pgEnum|enum)$/.test(builder)) return { ...start, type: enumOf(dataOf(maker.args[1])) };
  const twin = plainTwinOf(maker, given);
  if (twin) return { ...start, builder: twin[0], options: twin[1] };
  return { ...start, type: opaque(builder, customSampleOf(maker, given)) };
}

/** `keyApart` is the column that the table's own primaryKey() names. */
export function readColumn(
  settings: Settings,
  key: string,
  value: Value,
  keyApart?: string,
): DeclaredColumn {
  const chain = callsOf(value);
  const find = (name: string): Call | undefined => chain.find((call) => call.name === name);
  const { builder, options, name, type: known } = startOf(chain);
  const type = find('array')
    ? opaque('array', code('[]'))
    : (known ?? readBuilder(builder, options, settings.dialect));
  const { kind } = type.storage;

  const isMarked = find('primaryKey') !== undefined;
  const isKey = isMarked || key === keyApart;
  // SQLite counts an integer key up without being asked to.
  const counts =
    builder.endsWith('serial') || (isMarked && kind === 'integer' && settings.dialect === 'sqlite');
  // A key that only the database's default provides can't be read back from every database.
  const hasDefault = !isKey && chain.some(({ name }) => /^default(Now)?$/.test(name));
  const isSupplied = counts || hasDefault || chain.some(({ name }) => SUPPLIERS.test(name));
  const narrower = find('$type')?.typeArgument;
  // The values of a custom type may have any TypeScript type, which its sample must be cast to.
  const isCustom = builder === 'customType' && type.empty !== undefined;
  const exact = isKey && kind !== 'native' && KEY_TYPES[settings.dialect](builder, options);
  return {
    ...type,
    ...(exact && { storage: { ...type.storage, exact } }),
    ...(isCustom && { narrowed: true }),
    ...(narrower && { narrowed: true, empty: type.empty ?? sampleOf(narrower, kind === 'json') }),
    name: typeof name === 'string' && name !== '' ? name : cased(key, settings.casing),
    key,
    nullable: !isKey && !find('notNull') && !counts,
    suppliedBy: isSupplied ? 'default' : undefined,
    isKey,
    isUnique: find('unique') !== undefined,
    target: find('references')?.args[0],
  };
}
