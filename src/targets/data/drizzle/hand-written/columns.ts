import type { ts } from 'ts-morph';
import { code, literal, type Code } from '../../../../core/code.js';
import type { Conventions } from '../../../../core/conventions.js';
import type { DialectName } from '../../../../core/dialect.js';
import type { FoundColumn, FoundType } from '../../../../core/found-tables.js';
import { enumOf, KEY_TYPES, opaque, readBuilder, type Options } from './builders.js';
import { chainOf, dataOf, type Call } from './expressions.js';
import type { Sources } from './sources.js';

/** The user's schema files, with the settings that Drizzle reads them with. */
export interface Schema extends Sources {
  dialect: DialectName;
  casing: Conventions['casing'];
}

export interface DeclaredColumn extends FoundColumn {
  key: string;
  isKey: boolean;
  isUnique: boolean;
  /** What `references` was called with. */
  target: ts.Node | undefined;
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

function typeOf(schema: Schema, chain: Call[], options: Options): FoundType {
  const [{ name: builder = '', args = [] } = {}, second] = chain;
  if (chain.some(({ name }) => name === 'array')) return opaque('array', code('[]'));
  if (builder === 'mysqlEnum') return enumOf(options);
  const maker = chain[chain.findIndex(({ name }) => name === '') - 1];
  if (maker && /^(pgEnum|enum)$/.test(maker.name)) return enumOf(dataOf(schema, maker.args[1]));
  if (second?.name === '' || args.length > 2) return opaque(builder);
  return readBuilder(builder, options, schema.dialect);
}

export function readColumn(schema: Schema, key: string, node: ts.Node): DeclaredColumn {
  const chain = chainOf(schema, node);
  const find = (name: string): Call | undefined => chain.find((call) => call.name === name);
  const builder = chain[0]?.name ?? '';
  const given = (find('') ?? chain[0])?.args.map((argument) => dataOf(schema, argument)) ?? [];
  const options = (given.find((value) => typeof value === 'object') ?? {}) as Options;
  const type = typeOf(schema, chain, options);
  const { kind } = type.storage;

  const isKey = find('primaryKey') !== undefined;
  // SQLite counts an integer key up without being asked to.
  const counts =
    builder.endsWith('serial') || (isKey && kind === 'integer' && schema.dialect === 'sqlite');
  // A key that only the database's default provides can't be read back from every database.
  const hasDefault = !isKey && chain.some(({ name }) => /^default(Now)?$/.test(name));
  const isSupplied = counts || hasDefault || chain.some(({ name }) => SUPPLIERS.test(name));
  const narrower = find('$type')?.typeArgument;
  const exact = isKey && kind !== 'native' && KEY_TYPES[schema.dialect](builder, options);
  return {
    ...type,
    ...(exact && { storage: { ...type.storage, exact } }),
    ...(narrower && { narrowed: true, empty: type.empty ?? sampleOf(narrower, kind === 'json') }),
    name: typeof given[0] === 'string' && given[0] !== '' ? given[0] : cased(key, schema.casing),
    key,
    nullable: !isKey && !find('notNull') && !counts,
    suppliedBy: isSupplied ? 'default' : undefined,
    isKey,
    isUnique: find('unique') !== undefined,
    target: find('references')?.args[0],
  };
}
