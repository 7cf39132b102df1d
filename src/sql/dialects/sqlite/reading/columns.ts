import { code } from '../../../../core/code.js';
import type { Connection, Row } from '../../../../core/connection.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import { isText } from '../../../../core/storage.js';
import type { ColumnDefault, Computation, Storage } from '../../../../core/table.js';
import { literalDefault, stringList, textOf as cell, unquoted } from '../../reading.js';
import type { Definition } from '../history.js';
import { syntax } from '../syntax.js';
import { isName, isWord, sameName, splitList, textOf, type Token } from '../tokens.js';
import { guessesFor, type Guess } from './types.js';

/** How many rows of a table are looked at. */
const SAMPLE = 100_000;

export interface Probed {
  guess: Guess;
  /** It holds an integer that the driver refuses to return. */
  overflows: boolean;
}

/** Finds the first guess that fits the column's values. A view's query is not run. */
export async function probe(
  connection: Connection,
  table: string | undefined,
  row: Row,
): Promise<Probed> {
  const guesses = guessesFor(cell(row.name), cell(row.type), cell(row.dflt_value));
  const tests = guesses.map(
    ({ fits = '1' }, at) => `min(coalesce(${fits.replaceAll('?', 'value')}, 0)) AS fits${at}`,
  );
  const overflows =
    "max(typeof(value) = 'integer' AND value NOT BETWEEN -9007199254740991 AND 9007199254740991) AS overflows";
  const values = `SELECT ${syntax.quote(cell(row.name))} AS value FROM ${syntax.quote(table ?? '')} LIMIT ${SAMPLE}`;
  const [found = {}] =
    table === undefined
      ? []
      : await connection.query(
          `SELECT ${[...tests, overflows].join(', ')} FROM (${values}) WHERE value IS NOT NULL`,
        );
  const guess = guesses.find(
    ({ needsProof }, at) => Number(found[`fits${at}`] ?? !needsProof) === 1,
  );
  if (!guess) throw new Error(`No type fits ${cell(row.name)}.`);
  return { guess, overflows: Number(found.overflows) === 1 };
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
export function listedBy(
  [subject, word, open, ...rest]: Token[],
  column: string,
): string[] | undefined {
  const isList =
    isName(subject, column) &&
    isWord(word, 'IN') &&
    open?.text === '(' &&
    rest.at(-1)?.text === ')';
  return isList ? stringList(textOf(rest.slice(0, -1))) : undefined;
}

function defaultOf(sql: string, storage: Storage): ColumnDefault | undefined {
  if (sql === '' || /^null$/i.test(sql)) return undefined;
  // SQLite takes a name in double quotes, or a bare word, for a string.
  const isBare = /^(-?[\d.]+|(?!current_)\w+)$/i.test(sql);
  const text = unquoted(sql) ?? /^"([^"]*)"$/.exec(sql)?.[1] ?? (isBare ? sql : undefined);
  if (text === undefined) return { kind: 'expression', sql };
  const isKeyword = /^(-?[\d.]+|true|false)$/i.test(sql);
  return (
    literalDefault(text, storage) ?? {
      kind: 'expression',
      sql: isKeyword ? sql : syntax.string(text),
    }
  );
}

export function columnOf(
  row: Row,
  { storage: guessed, otherwise, empty }: Guess,
  definitions: Definition[],
): FoundColumn {
  const name = cell(row.name);
  const values = definitions
    .flatMap(({ tokens }) => clausesOf(tokens, 'CHECK'))
    .map((check) => listedBy(check, name))
    .find(Boolean);
  const storage: Storage = values && isText(guessed) ? { kind: 'enum', values } : guessed;
  const own = definitions.find((each) => each.kind === 'column' && sameName(each.name, name));
  const [expression] = clausesOf(own?.tokens ?? [], 'AS');
  const computed: Computation | undefined = expression && {
    sql: textOf(expression),
    stored: Number(row.hidden) === 3,
  };
  // CURRENT_TIMESTAMP gives text, which sorts apart from moments that are stored in another form.
  const { stored = 'sql' } = (storage.exact?.options ?? {}) as { stored?: string };
  const isOutOfForm = stored !== 'sql' && /^\(?current_timestamp/i.test(cell(row.dflt_value));
  return {
    name,
    storage,
    otherwise,
    empty,
    computed,
    nullable: Number(row.notnull) === 0 && Number(row.pk) === 0,
    ...(isOutOfForm
      ? { filler: code('new Date()') }
      : { default: defaultOf(cell(row.dflt_value), storage) }),
  };
}
