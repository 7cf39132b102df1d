import { code } from '../../../../core/code.js';
import type { Connection, Row } from '../../../../core/connection.js';
import type { FoundColumn, FoundType } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Storage } from '../../../../core/table.js';
import { literalDefault, SAMPLE_SIZE, stringList, textOf, unquoted } from '../../reading.js';
import type { Definition } from '../history.js';
import { syntax } from '../syntax.js';
import { isName, isWord, sameName, splitList, textOf as sqlOf, type Token } from '../tokens.js';
import { guessesFor } from './types.js';

/** An integer that the driver refuses to return. */
const OVERFLOWS =
  "typeof(value) = 'integer' AND value NOT BETWEEN -9007199254740991 AND 9007199254740991";

/** Finds the first guess that fits the column's values. A view's query is not run. */
export async function probe(
  connection: Connection,
  table: { name: string; isView: boolean },
  row: Row,
): Promise<{ type: FoundType; overflows: boolean }> {
  const name = textOf(row.name);
  const guesses = guessesFor(name, textOf(row.type), textOf(row.dflt_value));
  const tests = guesses.map(
    ({ fits }, at) => `min(coalesce(${fits.replaceAll('?', 'value')}, 0)) AS fits${at}`,
  );
  const values = `SELECT ${syntax.quote(name)} AS value FROM ${syntax.quote(table.name)} LIMIT ${SAMPLE_SIZE}`;
  const query = `SELECT ${tests.join(', ')}, max(${OVERFLOWS}) AS overflows FROM (${values}) WHERE value IS NOT NULL`;
  const [found = {}] = table.isView ? [] : await connection.query(query);
  const guess = guesses.find((each, at) => Number(found[`fits${at}`] ?? !each.needsProof) === 1);
  if (!guess) throw new Error(`No type fits ${name}.`);
  return { type: guess.type, overflows: Number(found.overflows) === 1 };
}

/** The expression in the brackets after each of these words, outside any other brackets. */
export function clausesOf(tokens: Token[], word: string): Token[][] {
  let depth = 0;
  return tokens.flatMap((token, at) => {
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (depth !== 0 || !isWord(token, word) || tokens[at + 1]?.text !== '(') return [];
    const rest = tokens.slice(at + 1);
    return [rest.slice(1, rest.length - splitList(rest).rest.length - 1)];
  });
}

/** The values of `CHECK (column IN ('a', 'b'))`, which is SQLite's way to write an enum. */
export function listedBy(check: Token[], column: string): string[] | undefined {
  const [subject, word, open, ...rest] = check;
  const isBracketed = open?.text === '(' && rest.at(-1)?.text === ')';
  const isList = isName(subject, column) && isWord(word, 'IN') && isBracketed;
  return isList ? stringList(sqlOf(rest.slice(0, -1))) : undefined;
}

function defaultOf(sql: string, storage: Storage): ColumnDefault | undefined {
  if (sql === '' || /^null$/i.test(sql)) return undefined;
  // SQLite takes a name in double quotes, or a bare word, for a string.
  const isBare = /^(-?[\d.]+|(?!current_)\w+)$/i.test(sql);
  const text = unquoted(sql) ?? /^"([^"]*)"$/.exec(sql)?.[1] ?? (isBare ? sql : undefined);
  if (text === undefined) return { kind: 'expression', sql };
  const spelt = /^(-?[\d.]+|true|false)$/i.test(sql) ? sql : syntax.string(text);
  return literalDefault(text, storage) ?? { kind: 'expression', sql: spelt };
}

export function columnOf(
  row: Row,
  type: FoundType,
  written: Definition[],
  checks: Token[][],
): FoundColumn {
  const [name, initial] = [textOf(row.name), textOf(row.dflt_value)];
  const values = checks.map((check) => listedBy(check, name)).find(Boolean);
  const storage: Storage = values && isText(type.storage) ? { kind: 'enum', values } : type.storage;
  const own = written.find((each) => each.kind === 'column' && sameName(each.name, name));
  const [expression] = clausesOf(own?.tokens ?? [], 'AS');
  // CURRENT_TIMESTAMP gives text, which sorts apart from moments that are stored in another form.
  const { stored = 'sql' } = (storage.exact?.options ?? {}) as { stored?: string };
  const isOutOfForm = stored !== 'sql' && /^\(?current_timestamp/i.test(initial);
  return {
    ...type,
    name,
    storage,
    computed: expression && { sql: sqlOf(expression), stored: Number(row.hidden) === 3 },
    nullable: Number(row.notnull) === 0 && Number(row.pk) === 0,
    ...(isOutOfForm ? { filler: code('new Date()') } : { default: defaultOf(initial, storage) }),
  };
}
