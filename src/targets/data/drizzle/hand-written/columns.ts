import type { ts } from 'ts-morph';
import { code, literal, type Code } from '../../../../core/code.js';
import type { Conventions } from '../../../../core/conventions.js';
import type { FoundColumn, SchemaReader } from '../../../../core/found-tables.js';
import { enumOf, heldBy, opaque, type Options } from './builders.js';
import { chainOf, dataOf } from './expressions.js';
import type { Call, Sources } from './sources.js';

export interface Setting {
  sources: Sources;
  reader: SchemaReader;
  casing: Conventions['casing'];
}

export interface DeclaredColumn {
  column: FoundColumn;
  isKey: boolean;
  isUnique: boolean;
  /** The call of `references`. */
  references: Call | undefined;
}

/** The calls that give a column a value in the app, or that leave it to the database for good. */
const SUPPLIERS =
  /^(\$default(Fn)?|\$onUpdate(Fn)?|defaultRandom|autoincrement|generated(Always|ByDefault)As(Identity)?)$/;

/** The name that Drizzle gives a column that is declared without one. */
function cased(key: string, casing: Conventions['casing']): string {
  const words =
    key.replace(/['\u2019]/g, '').match(/[\da-z]+|[A-Z]+(?![a-z])|[A-Z][\da-z]+/g) ?? [];
  if (casing === 'snake_case') return words.map((word) => word.toLowerCase()).join('_');
  if (casing !== 'camelCase') return key;
  return words
    .map((word, at) =>
      at === 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1),
    )
    .join('');
}

/** A value that is sure to have the type of `$type<…>()`, as far as its text shows that. */
function sampleOf(type: string, isJson: boolean): Code | undefined {
  const word = /^\s*\|?\s*(['"])([^'"\\]*)\1/.exec(type)?.[2];
  if (word !== undefined) return code(literal(word));
  if (!isJson) return undefined;
  return code(/\[\]$|^(Readonly)?Array</.test(type) ? '[]' : '{}');
}

function heldOf(
  chain: Call[],
  given: unknown[],
  { sources, reader }: Setting,
): ReturnType<typeof heldBy> {
  const [{ name: builder = '', args = [] } = {}, second] = chain;
  const options = given.find((value) => typeof value === 'object');
  if (chain.some(({ name }) => name === 'array')) return opaque('array', code('[]'));
  if (builder === 'mysqlEnum') return enumOf(options);
  const made = chain.findIndex(({ name }) => name === '');
  const maker = chain[made - 1];
  if (maker && /^(pgEnum|enum)$/.test(maker.name)) return enumOf(dataOf(sources, maker.args[1]));
  if (second?.name === '' || args.length > 2) return opaque(builder);
  return heldBy(builder, (options ?? {}) as Options, reader.datesAreText);
}

export function readColumn(key: string, node: ts.Node, setting: Setting): DeclaredColumn {
  const { sources, reader, casing } = setting;
  const chain = chainOf(sources, node);
  const find = (name: string): Call | undefined => chain.find((call) => call.name === name);
  const builder = chain[0]?.name ?? '';
  const given = (find('') ?? chain[0])?.args.map((argument) => dataOf(sources, argument)) ?? [];
  const held = heldOf(chain, given, setting);
  const { kind } = held.storage;

  const isKey = find('primaryKey') !== undefined;
  const counts =
    builder.endsWith('serial') || (isKey && kind === 'integer' && reader.integerKeysCount);
  // A key that only the database's default provides can't be read back from every database.
  const hasDefault = !isKey && chain.some(({ name }) => /^default(Now)?$/.test(name));
  const isSupplied = counts || hasDefault || chain.some(({ name }) => SUPPLIERS.test(name));
  const type = find('$type')?.typeArgument;
  const options = (given.find((value) => typeof value === 'object') ?? {}) as Options;
  const exact = isKey && kind !== 'native' && reader.typeOfBuilder(builder, options);
  const column: FoundColumn = {
    ...held,
    ...(exact && { storage: { ...held.storage, exact } }),
    name: typeof given[0] === 'string' && given[0] !== '' ? given[0] : cased(key, casing),
    key,
    nullable: !isKey && !find('notNull') && !counts,
    suppliedBy: isSupplied ? 'default' : undefined,
    ...(type !== undefined && {
      narrowed: true,
      empty: held.empty ?? sampleOf(type, kind === 'json'),
    }),
  };
  return { column, isKey, isUnique: find('unique') !== undefined, references: find('references') };
}
