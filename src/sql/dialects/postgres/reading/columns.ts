import type { Row } from '../../../../core/connection.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Storage } from '../../../../core/table.js';
import { literalDefault, stringList, textOf, unquoted } from '../../reading.js';
import { syntax } from '../syntax.js';
import { builtIn, opaque, selfCounting, type Held } from './types.js';

/** What a column's table says of it. */
export interface Place {
  isKey: boolean;
  /** The values that a check limits it to. */
  listed: string[] | undefined;
  /** The variable that an enum of this name is declared as. */
  enumBuilder: (type: string) => string;
  hasTriggers: boolean;
  leftOut: string[];
}

export const listIn = (json: unknown): string[] => JSON.parse(textOf(json) || '[]') as string[];

/** The values of `CHECK (column IN ('a', 'b'))`, in the form that PostgreSQL gives it back. */
export function listedBy(definition: string): string[] | undefined {
  const list =
    /^CHECK \(\(\(?(?:\w+|"[^"]+")\)?(?:::text)? = ANY \(\(?ARRAY\[(.*?)\]\)?(?:::text\[\])?\)\)\)$/s.exec(
      definition,
    )?.[1];
  const bare = list?.replace(/('(?:[^']|'')*')|::(?:text|character varying)|[()]/g, '$1');
  return bare === undefined ? undefined : stringList(bare);
}

function heldOf(row: Row, { enumBuilder, leftOut }: Place, counts: boolean): Held {
  const [type, name, values] = [textOf(row.type), textOf(row.typeName), listIn(row.labels)];
  if (row.isBuiltIn) return builtIn(type, counts);
  if (values.length > 0 && row.isPublic) {
    const exact = {
      sql: name,
      builder: enumBuilder(name),
      from: '~/src/db/enums.ts',
      isNamed: true,
    };
    return { storage: { kind: 'enum', values, exact } };
  }
  // An empty database lacks the extension or the definition that the type comes from.
  leftOut.push(`the type ${type} of ${textOf(row.name)}, which is text there`);
  if (values.length > 0) return { storage: { kind: 'enum', values } };
  return name === 'citext'
    ? { storage: { kind: 'text' } }
    : opaque(row.isArray ? 'text[]' : 'text');
}

function defaultOf(row: Row, storage: Storage, { leftOut }: Place): ColumnDefault | undefined {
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
  if (!row.needsMore) return { kind: 'expression', sql };
  leftOut.push(`the default ${sql} of ${textOf(row.name)}`);
  return undefined;
}

export function columnOf(row: Row, place: Place): FoundColumn {
  const [name, initial] = [textOf(row.name), textOf(row.initial)];
  const usesSequence = /^nextval\('[^']*'::regclass\)$/.test(initial);
  const held = heldOf(row, place, usesSequence);
  const { kind } = held.storage;
  const storage: Storage =
    place.listed && isText(held.storage) && kind !== 'enum'
      ? { kind: 'enum', values: place.listed }
      : held.storage;
  const facts = row.views ? { views: JSON.parse(textOf(row.views)) as string[] } : undefined;
  const column = { ...held, facts, name, storage, nullable: !row.required };

  if ((usesSequence || row.isIdentity) && (kind === 'integer' || kind === 'bigint')) {
    return {
      ...column,
      nullable: false,
      suppliedBy: 'counter',
      storage: place.isKey ? storage : selfCounting(storage),
    };
  }
  if (row.isComputed) {
    if (row.needsMore) place.leftOut.push(`the expression of ${name}`);
    return {
      ...column,
      computed: { sql: row.needsMore ? 'NULL' : initial, stored: true },
      nullable: column.nullable || row.needsMore === true,
    };
  }
  const initially = defaultOf(row, storage, place);
  // A trigger works a search vector out from the other columns, whatever a new row has.
  if (place.hasTriggers && row.type === 'tsvector' && !column.nullable && !initially)
    return { ...column, filler: held.empty };
  const isGenerated = place.isKey && initially?.kind === 'expression';
  return { ...column, default: initially, suppliedBy: isGenerated ? 'default' : undefined };
}
