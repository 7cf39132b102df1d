import { inputError, type StubsmithError } from '../../../core/errors.js';
import type { TableChange } from '../../../core/schema-change.js';
import { checksOf } from '../../../core/snapshot.js';
import { splitColumn, type Clause } from './column-clauses.js';
import type { Definition, WrittenTable } from './history.js';
import { isName, isWord, sameName, splitList, nameOf, textOf } from './tokens.js';

/** What migration files, or whoever made an imported table, put on it beyond its snapshot, and a rebuild must put back. */
export interface Additions {
  columns: Definition[];
  constraints: Definition[];
  /** Indexes and triggers. */
  attached: Definition[];
  /** For the snapshot's columns, by their names in lower case: the declared type, and the clauses that it lacks. */
  written: Map<string, { type: string; clauses: string[] }>;
  /** `DEFERRABLE …` of the snapshot's foreign keys, by their columns in lower case. */
  deferrals: Map<string, string>;
  options: string;
}

function refusal(
  table: string,
  { path }: Definition,
  reason: string,
  wayOut: string,
): StubsmithError {
  return inputError(
    `SQLite must rebuild ${table} for this change, but ${reason} in ${path}.`,
    wayOut,
  );
}

/** Whether the model has these columns as a UNIQUE constraint, which an import gave a name. */
function isKnownUnique(columns: string, { previous, model }: TableChange): boolean {
  return [previous, model].some((table) =>
    table?.indexes.some((index) => index.constraint && sameName(index.columns.join(), columns)),
  );
}

function isKnownKey(columns: string, { from }: TableChange): boolean {
  return Object.values(from.foreignKeys).some((key) => sameName(key.columnsFrom.join(), columns));
}

/** An imported table may have a default that the model goes without, for other programs' sake. */
function hasOwnDefault(column: string, { from, to, model }: TableChange): boolean {
  const [old, now] = [from, to].map(({ columns }) =>
    Object.values(columns).find(({ name }) => sameName(name, column)),
  );
  return (
    model.original !== undefined &&
    old?.type === now?.type &&
    (old?.default ?? now?.default) === undefined
  );
}

function deferralOf({ tokens }: Definition): string | undefined {
  const at = tokens.findIndex((token, index) => index > 0 && isWord(token, 'DEFERRABLE'));
  if (at === -1 || isWord(tokens[at - 1], 'NOT')) return undefined;
  return textOf(tokens.slice(at, at + (isWord(tokens[at + 1], 'INITIALLY') ? 3 : 1)));
}

/** The column that a definition is, or those that a constraint lists. */
function columnsOf({ kind, name, tokens }: Definition): string {
  if (kind === 'column') return name;
  return splitList(tokens)
    .items.map(([token]) => nameOf(token))
    .join();
}

/** Whether a clause of a column says what the snapshot does not. */
function isOwnClause({ word }: Clause, column: string, change: TableChange): boolean {
  if (word === 'UNIQUE') return !isKnownUnique(column, change);
  if (word === 'REFERENCES') return !isKnownKey(column, change);
  if (word === 'DEFAULT') return hasOwnDefault(column, change);
  return word === 'CHECK' || word === 'COLLATE';
}

function isRecorded(definition: Definition, change: TableChange): boolean {
  const { from, previous } = change;
  const { kind, name, tokens } = definition;
  const among = (names: string[]): boolean => names.some((other) => sameName(other, name));
  if (kind === 'column') return among(Object.keys(from.columns));
  if (kind === 'index') return among(Object.keys(from.indexes));
  if (kind === 'trigger') return false;

  const type = tokens[name === '' ? 0 : 2];
  if (isWord(type, 'PRIMARY')) return true;
  if (isWord(type, 'CHECK')) return among(checksOf(from).map((check) => check.name));
  const columns = columnsOf(definition);
  if (!isWord(type, 'UNIQUE')) return isKnownKey(columns, change);
  return (
    among(previous?.indexes.map((index) => index.name) ?? []) || isKnownUnique(columns, change)
  );
}

/** Refuses to drop a column that one of the user's own definitions mentions. */
export function checkDroppedColumns(written: WrittenTable | undefined, change: TableChange): void {
  const own = written?.definitions.filter((definition) => !isRecorded(definition, change)) ?? [];
  for (const { name } of change.columns.dropped) {
    const user = own.find(({ tokens }) => tokens.some((token) => isName(token, name)));
    if (user) {
      throw inputError(
        `The ${user.kind} ${user.name || textOf(user.tokens)} of ${user.path} uses ${change.to.name}.${name}, which this change drops.`,
        `Drop or replace that ${user.kind} first, in a migration of your own (stubsmith make:migration).`,
      );
    }
  }
}

export function additionsOf(written: WrittenTable | undefined, change: TableChange): Additions {
  const table = change.to.name;
  const definitions = written?.definitions ?? [];
  const own = definitions.filter((definition) => !isRecorded(definition, change));
  const asWritten: Additions['written'] = new Map();
  const deferrals: Additions['deferrals'] = new Map();

  for (const definition of definitions) {
    const { kind, name, tokens, doubt } = definition;
    if (own.includes(definition)) {
      if (doubt === undefined) continue;
      throw refusal(
        table,
        definition,
        `"${doubt}" has another name now than the ${kind} ${name} uses`,
        `Drop the ${kind} in a migration of your own (stubsmith make:migration), make this change, and create it again.`,
      );
    }
    if (kind === 'column' && change.columns.dropped.some((column) => sameName(column.name, name)))
      continue;
    const { type, clauses } = splitColumn(kind === 'column' ? tokens : []);
    const kept = clauses
      .filter((each) => isOwnClause(each, name, change))
      .map((each) => each.tokens);
    if (kind === 'column')
      asWritten.set(name.toLowerCase(), { type: textOf(type), clauses: kept.map(textOf) });
    const deferral = deferralOf(definition);
    if (deferral !== undefined) deferrals.set(columnsOf(definition).toLowerCase(), deferral);
    const clause = tokens
      .slice(1)
      .find((token) => isWord(token, 'CONFLICT') && !kept.flat().includes(token));
    if (clause) {
      throw refusal(
        table,
        definition,
        `would lose the ${clause.text.toUpperCase()} that ${name || 'a constraint'} has`,
        'Change the model by hand, run npx drizzle-kit generate, and add to its SQL that clause, and any check, collation or trigger that the table has. This command then finds the change made.',
      );
    }
  }
  return {
    columns: own.filter(({ kind }) => kind === 'column'),
    constraints: own.filter(({ kind }) => kind === 'constraint'),
    attached: own.filter(({ kind }) => kind === 'index' || kind === 'trigger'),
    written: asWritten,
    deferrals,
    options: textOf(written?.options ?? []),
  };
}
