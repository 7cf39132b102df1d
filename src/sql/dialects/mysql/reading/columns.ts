import type { Connection, Row } from '../../../../core/connection.js';
import type { FoundColumn, FoundType } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Storage } from '../../../../core/table.js';
import { lookUp, typeNamed } from '../../found-types.js';
import { literalDefault, SAMPLE_SIZE, stringList, textOf, unquoted } from '../../reading.js';
import { syntax } from '../syntax.js';
import { readType } from './types.js';

/** What a column's table and server say of it. */
interface Surroundings {
  isKey: boolean;
  isForeignKey: boolean;
  isMariaDb: boolean;
  /** The clauses of the table's checks. */
  clauses: string[];
  hasOddValues: boolean;
  leftOut: string[];
}

const ZERO_DATE = /^'?0000-00-00/;

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', Z: '\x1a' };

/** Tests for values that our type for a column can't hold: the date 0000-00-00, a flag that is 3. */
const ODD_VALUES: [RegExp, (column: string) => string][] = [
  [/^(datetime|timestamp)/, (column) => `cast(${column} AS char) LIKE '%-00%'`],
  [/^tinyint\(1\)/, (column) => `${column} NOT IN (0, 1)`],
];

export async function withOddValues(
  connection: Connection,
  table: string,
  columns: Row[],
): Promise<Row[]> {
  const suspects = columns.flatMap((row) => {
    const name = syntax.quote(textOf(row.name));
    const test = lookUp(ODD_VALUES, textOf(row.type))?.(name);
    return test ? [{ row, name, test }] : [];
  });
  if (suspects.length === 0) return [];
  const tests = suspects.map(({ test }, at) => `max(${test}) AS odd${at}`).join(', ');
  const names = suspects.map(({ name }) => name).join(', ');
  const sample = `SELECT ${names} FROM ${syntax.quote(table)} LIMIT ${SAMPLE_SIZE}`;
  const [found = {}] = await connection.query(`SELECT ${tests} FROM (${sample}) AS sample`);
  return suspects.filter((_, at) => Number(found[`odd${at}`]) === 1).map(({ row }) => row);
}

/** MySQL gives an expression back with its strings escaped once more, and their character set in front. */
export function expressionIn(value: unknown, isMariaDb: boolean): string {
  const text = textOf(value);
  return isMariaDb ? text : text.replace(/\\(.)/gs, '$1').replace(/\b_[a-z0-9]+(?=')/g, '');
}

/** What a check says of a column's type: that it is JSON, as MariaDB declares that, or one of a list. */
export function meaningOf(clause: string, column: Row): Storage | undefined {
  const name = syntax.quote(textOf(column.name));
  const bare = clause.startsWith('(') ? clause.slice(1, -1) : clause;
  if (bare === `json_valid(${name})`) return { kind: 'json' };
  const isList = bare.startsWith(`${name} in (`) && !bare.includes('\\');
  const values = isList && stringList(bare.slice(`${name} in (`.length, -1));
  return values ? { kind: 'enum', values } : undefined;
}

/** The text of an expression that is only a string or a number. */
function literalIn(sql: string): string | undefined {
  const doubled = sql.replace(/\\(.)/gs, (whole, letter) => (letter === "'" ? "''" : whole));
  const text = unquoted(doubled)?.replace(
    /\\(.)/gs,
    (_, letter: string) => ESCAPES[letter] ?? letter,
  );
  return text ?? /^-?[\d.]+$/.exec(sql)?.[0];
}

function defaultOf(row: Row, storage: Storage, isMariaDb: boolean): ColumnDefault | undefined {
  const given = textOf(row.initial);
  if (row.initial === null || (isMariaDb && given === 'NULL') || ZERO_DATE.test(given))
    return undefined;
  // MariaDB gives every default as SQL. MySQL gives a literal without its quotes.
  const isExpression =
    isMariaDb ||
    (storage.kind === 'datetime' && /^current_timestamp/i.test(given)) ||
    /DEFAULT_GENERATED/.test(textOf(row.extra)) ||
    /^(b'[01]+'|0x[\dA-F]*)$/.test(given);
  const sql = expressionIn(given, isMariaDb);
  const text = isExpression ? literalIn(sql) : given;
  if (text === undefined) return { kind: 'expression', sql };
  return literalDefault(text, storage) ?? { kind: 'expression', sql: syntax.string(text) };
}

function typeOf(row: Row, around: Surroundings): FoundType {
  const declared = textOf(row.type);
  const isNoFlag = around.hasOddValues || around.isKey || around.isForeignKey;
  if (isNoFlag && declared.startsWith('tinyint')) return readType(declared.replace('(1)', ''));
  const type = readType(declared);
  if (declared.startsWith('enum') && !type.storage.exact)
    around.leftOut.push(`the enum type of ${textOf(row.name)}, which is a varchar there`);
  const meant = around.clauses.map((clause) => meaningOf(clause, row)).find(Boolean);
  return meant && isText(type.storage) ? { storage: meant } : type;
}

export function columnOf(row: Row, around: Surroundings): FoundColumn {
  const { isKey, isMariaDb } = around;
  const [name, extra] = [textOf(row.name), textOf(row.extra)];
  const [collation, comment] = [row.collated, row.remark].map((text) => textOf(text) || undefined);
  const onUpdate = /on update current_timestamp/i.test(extra) || undefined;
  const facts = (collation ?? comment ?? onUpdate) ? { collation, comment, onUpdate } : undefined;
  const column = { ...typeOf(row, around), facts, name, nullable: row.nullable === 'YES' };
  const generated = /(VIRTUAL|STORED|PERSISTENT) GENERATED/.exec(extra)?.[1];
  if (generated) {
    const sql = expressionIn(row.expression, isMariaDb);
    return { ...column, computed: { sql, stored: generated !== 'VIRTUAL' } };
  }
  if (extra.includes('auto_increment') && isKey) return { ...column, suppliedBy: 'counter' };
  if (extra.includes('auto_increment')) around.leftOut.push(`the counter of ${name}`);

  const { storage } = column;
  const initial = defaultOf(row, storage, isMariaDb);
  const makesUuid = initial?.kind === 'expression' && /^\(?uuid\(\)\)?$/i.test(initial.sql);
  // There is no RETURNING to read a new key with, so the app makes the UUID.
  if (isKey && makesUuid && isText(storage)) {
    const length = storage.kind === 'string' ? storage.length : 0;
    column.storage = { kind: 'uuid', exact: storage.exact ?? typeNamed('varchar', { length }) };
  }
  const hasZeroDates =
    storage.kind === 'datetime' && (around.hasOddValues || ZERO_DATE.test(textOf(row.initial)));
  return { ...column, default: initial, touched: onUpdate, hasZeroDates };
}
