import type { Row } from '../../../../core/connection.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Storage } from '../../../../core/table.js';
import { literalDefault, stringList, textOf, unquoted } from '../../reading.js';
import { syntax } from '../syntax.js';
import { heldBy, type Held } from './types.js';

/** What a column's table and server say of it. */
export interface Place {
  isKey: boolean;
  isForeignKey: boolean;
  isMariaDb: boolean;
  /** The clauses of the table's checks. */
  checks: string[];
  /** It holds a value that its usual type can't: a date that is zero, a flag that is neither 0 nor 1. */
  hasOddValues: boolean;
  leftOut: string[];
}

const ZERO_DATE = /^'?0000-00-00/;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', Z: '\x1a' };

/** MySQL gives an expression back with its strings escaped once more, and their character set in front. */
export function expressionIn(text: string, isMariaDb: boolean): string {
  return isMariaDb ? text : text.replace(/\\(.)/gs, '$1').replace(/\b_[a-z0-9]+(?=')/g, '');
}

/** What a check says of a column's type: that it is JSON, as MariaDB declares that, or one of a list. */
export function meaningOf(clause: string, column: string): Storage | undefined {
  const name = syntax.quote(column);
  const bare = clause.startsWith('(') ? clause.slice(1, -1) : clause;
  if (bare === `json_valid(${name})`) return { kind: 'json' };
  const values =
    bare.startsWith(`${name} in (`) &&
    !bare.includes('\\') &&
    stringList(bare.slice(name.length + 5, -1));
  return values ? { kind: 'enum', values } : undefined;
}

function defaultOf(row: Row, storage: Storage, { isMariaDb }: Place): ColumnDefault | undefined {
  const given = textOf(row.initial);
  if (row.initial === null || (isMariaDb && given === 'NULL') || ZERO_DATE.test(given))
    return undefined;
  const isNow = storage.kind === 'datetime' && /^current_timestamp/i.test(given);
  const isExpression =
    isMariaDb ||
    isNow ||
    /DEFAULT_GENERATED/.test(textOf(row.extra)) ||
    /^(b'[01]+'|0x[\dA-F]*)$/.test(given);
  const sql = expressionIn(given, isMariaDb);
  const quoted = unquoted(
    sql.replace(/\\(.)/gs, (whole, letter: string) => (letter === "'" ? "''" : whole)),
  );
  const text = isExpression
    ? (quoted?.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter) ??
      /^-?[\d.]+$/.exec(sql)?.[0])
    : given;
  if (text === undefined) return { kind: 'expression', sql };
  return literalDefault(text, storage) ?? { kind: 'expression', sql: syntax.string(text) };
}

function heldOf(row: Row, place: Place): Held {
  const { checks, hasOddValues, isKey, isForeignKey, leftOut } = place;
  const [name, type] = [textOf(row.name), textOf(row.type)];
  const isNoFlag = hasOddValues || isKey || isForeignKey;
  if (isNoFlag && type.startsWith('tinyint')) return heldBy(type.replace('(1)', ''));
  const held = heldBy(type);
  if (type.startsWith('enum') && !held.storage.exact)
    leftOut.push(`the enum type of ${name}, which is a varchar there`);
  const meant = checks.map((clause) => meaningOf(clause, name)).find(Boolean);
  return meant && isText(held.storage) ? { storage: meant } : held;
}

export function columnOf(row: Row, place: Place): FoundColumn {
  const extra = textOf(row.extra);
  const held = heldOf(row, place);
  const [collation, comment] = [row.collated, row.remark].map((text) => textOf(text) || undefined);
  const onUpdate = /on update current_timestamp/i.test(extra) || undefined;
  const facts = (collation ?? comment ?? onUpdate) ? { collation, comment, onUpdate } : undefined;
  const column = { ...held, facts, name: textOf(row.name), nullable: row.nullable === 'YES' };
  const stored = /(VIRTUAL|STORED|PERSISTENT) GENERATED/.exec(extra)?.[1];
  if (stored)
    return {
      ...column,
      computed: {
        sql: expressionIn(textOf(row.expression), place.isMariaDb),
        stored: stored !== 'VIRTUAL',
      },
    };
  if (extra.includes('auto_increment') && place.isKey) return { ...column, suppliedBy: 'counter' };
  if (extra.includes('auto_increment')) place.leftOut.push(`the counter of ${column.name}`);

  const initial = defaultOf(row, held.storage, place);
  // There is no RETURNING to read a new key with, so the app makes the UUID.
  const isUuid =
    place.isKey &&
    initial?.kind === 'expression' &&
    /^\(?uuid\(\)\)?$/i.test(initial.sql) &&
    isText(held.storage);
  const length = held.storage.kind === 'string' ? held.storage.length : 0;
  const exact = held.storage.exact ?? {
    sql: `varchar(${length})`,
    builder: 'varchar',
    options: { length },
  };
  return {
    ...column,
    ...(isUuid && { storage: { kind: 'uuid', exact } }),
    default: initial,
    touched: onUpdate,
    hasZeroDates:
      held.storage.kind === 'datetime' &&
      (place.hasOddValues || ZERO_DATE.test(textOf(row.initial))),
  };
}
