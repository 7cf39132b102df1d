import type { Row } from '../../../../core/connection.js';
import type { FoundColumn, FoundType } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Storage } from '../../../../core/table.js';
import { literalDefault, stringList, textOf, unquoted } from '../../reading.js';
import { syntax } from '../syntax.js';
import { builtIn, opaque, selfCounting } from './types.js';

/** What a column's table says of it. */
export interface Surroundings {
  isKey: boolean;
  /** The values that a check limits it to. */
  listed: string[] | undefined;
  /** The variable that an enum of this name is declared as. */
  enumBuilder: (type: string) => string;
  hasTriggers: boolean;
  leftOut: string[];
}

const ENUMS_FILE = '~/src/db/enums.ts';

export const listIn = (json: unknown): string[] => JSON.parse(textOf(json) || '[]') as string[];

/** The values of `CHECK (column IN ('a', 'b'))`, in the form that PostgreSQL gives it back. */
export function listedBy({ definition }: Row): string[] | undefined {
  const check =
    /^CHECK \(\(\(?(?:\w+|"[^"]+")\)?(?:::text)? = ANY \(\(?ARRAY\[(.*?)\]\)?(?:::text\[\])?\)\)\)$/s;
  const list = check.exec(textOf(definition))?.[1];
  const bare = list?.replace(/('(?:[^']|'')*')|::(?:text|character varying)|[()]/g, '$1');
  return bare === undefined ? undefined : stringList(bare);
}

function typeOf(row: Row, around: Surroundings, usesSequence: boolean): FoundType {
  const [type, name, values] = [textOf(row.type), textOf(row.typeName), listIn(row.labels)];
  if (row.isBuiltIn) return builtIn(type, usesSequence);
  if (values.length > 0 && row.isPublic) {
    const exact = { sql: name, builder: around.enumBuilder(name), from: ENUMS_FILE, isNamed: true };
    return { storage: { kind: 'enum', values, exact } };
  }
  // An empty database lacks the extension or the definition that the type comes from.
  around.leftOut.push(`the type ${type} of ${textOf(row.name)}, which is text there`);
  if (values.length > 0) return { storage: { kind: 'enum', values } };
  if (name === 'citext') return { storage: { kind: 'text' } };
  return opaque(row.isArray ? 'text[]' : 'text');
}

function defaultOf(row: Row, storage: Storage, leftOut: string[]): ColumnDefault | undefined {
  const sql = textOf(row.initial);
  const bare = sql.replace(/::[\w ."]+(\([\d,]+\))?[\w ]*(\[\])?$/, '');
  if (sql === '' || /^null$/i.test(bare)) return undefined;
  if (/^(\w+\.)?uuid_generate_v4\(\)$/.test(sql))
    return { kind: 'expression', sql: 'gen_random_uuid()' };

  const quoted = unquoted(bare);
  const text = quoted ?? /^\(?(-?[\d.]+|true|false)\)?$/.exec(bare)?.[1];
  const value = text === undefined ? undefined : literalDefault(text, storage);
  if (value) return value;
  if (quoted !== undefined) return { kind: 'expression', sql: syntax.string(quoted) };
  if (!row.usesOwnObjects) return { kind: 'expression', sql };
  leftOut.push(`the default ${sql} of ${textOf(row.name)}`);
  return undefined;
}

export function columnOf(row: Row, around: Surroundings): FoundColumn {
  const { isKey, listed, leftOut } = around;
  const [name, sql] = [textOf(row.name), textOf(row.initial)];
  const usesSequence = /^nextval\('[^']*'::regclass\)$/.test(sql);
  const facts = row.views ? { views: listIn(row.views) } : undefined;
  const column = { ...typeOf(row, around, usesSequence), facts, name, nullable: !row.required };
  const { kind } = column.storage;
  if (listed && isText(column.storage) && kind !== 'enum')
    column.storage = { kind: 'enum', values: listed };

  if ((usesSequence || row.isIdentity) && (kind === 'integer' || kind === 'bigint')) {
    const storage = isKey ? column.storage : selfCounting(column.storage);
    return { ...column, storage, nullable: false, suppliedBy: 'counter' };
  }
  if (row.isComputed) {
    if (!row.usesOwnObjects) return { ...column, computed: { sql, stored: true } };
    leftOut.push(`the expression of ${name}`);
    return { ...column, computed: { sql: 'NULL', stored: true }, nullable: true };
  }
  const initial = defaultOf(row, column.storage, leftOut);
  // A trigger works a search vector out from the other columns, whatever a new row has.
  if (around.hasTriggers && row.type === 'tsvector' && !column.nullable && !initial)
    return { ...column, filler: column.empty };
  const isGenerated = isKey && initial?.kind === 'expression';
  return { ...column, default: initial, suppliedBy: isGenerated ? 'default' : undefined };
}
