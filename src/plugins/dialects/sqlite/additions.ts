import { inputError, type StubsmithError } from '../../../core/errors.js';
import type { TableChange } from '../../../core/schema-change.js';
import { checksOf } from '../../../core/snapshot.js';
import type { Definition, WrittenTable } from './history.js';
import { isName, isWord, sameName, splitList, nameOf, textOf } from './tokens.js';

/** What migration files put on a table beyond its snapshot, and a rebuild must put back. */
export interface Additions {
  columns: Definition[];
  constraints: Definition[];
  /** Indexes and triggers. */
  attached: Definition[];
  options: string;
}

/** Words of a column's definition that a snapshot has no place for. */
const UNRECORDED = ['CHECK', 'COLLATE', 'CONFLICT', 'DEFERRABLE', 'UNIQUE'];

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

function isRecorded(definition: Definition, { from, previous }: TableChange): boolean {
  const { kind, name, tokens } = definition;
  const among = (names: string[]): boolean => names.some((other) => sameName(other, name));
  if (kind === 'column') return among(Object.keys(from.columns));
  if (kind === 'index') return among(Object.keys(from.indexes));
  if (kind === 'trigger') return false;

  const type = tokens[name === '' ? 0 : 2];
  if (isWord(type, 'PRIMARY')) return true;
  if (isWord(type, 'CHECK')) return among(checksOf(from).map((check) => check.name));
  if (isWord(type, 'UNIQUE')) return among(previous?.indexes.map((index) => index.name) ?? []);
  const columns = splitList(tokens)
    .items.map(([token]) => nameOf(token))
    .join();
  return Object.values(from.foreignKeys).some((key) => sameName(key.columnsFrom.join(), columns));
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
  const keyColumns = Object.values(change.from.foreignKeys).flatMap((key) => key.columnsFrom);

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
    const words =
      kind === 'column'
        ? [...UNRECORDED, ...(keyColumns.includes(name) ? [] : ['REFERENCES'])]
        : ['CONFLICT', 'DEFERRABLE'];
    const clause = tokens.slice(1).find((token) => isWord(token, ...words));
    if (clause) {
      throw refusal(
        table,
        definition,
        `would lose the ${clause.text.toUpperCase()} that ${name || 'a constraint'} has`,
        'Change the model by hand, run npx drizzle-kit generate, and add that clause to its SQL. This command then finds the change made.',
      );
    }
  }
  return {
    columns: own.filter(({ kind }) => kind === 'column'),
    constraints: own.filter(({ kind }) => kind === 'constraint'),
    attached: own.filter(({ kind }) => kind === 'index' || kind === 'trigger'),
    options: textOf(written?.options ?? []),
  };
}
