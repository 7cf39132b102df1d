import { inputError } from '../../../core/errors.js';
import type { TableChange } from '../../../core/schema-change.js';
import type { SqlPart } from '../../../core/sql-table.js';
import type { Definition, WrittenTable } from './history.js';
import { isName, isWord, nameOf, sameName, splitColumn, splitList, textOf } from './tokens.js';

/** What a table's SQL says beyond its description, and a rebuild must therefore put back. */
export interface Additions {
  /** Every part of the table as its SQL wrote it, whether it is an addition or not. */
  definitions: Definition[];
  columns: Definition[];
  constraints: Definition[];
  /** Indexes and triggers. */
  attached: Definition[];
  /** For the described columns, by their names in lower case: the declared type, and further clauses. */
  written: Map<string, { type: string; clauses: string[] }>;
  /** `DEFERRABLE …` of the described foreign keys, by their columns in lower case. */
  deferrals: Map<string, string>;
  options: string;
}

function find<T extends SqlPart>(parts: T[], name: string): T | undefined {
  return parts.find((part) => sameName(part.name, name));
}

/** Whether our table has these columns as a UNIQUE constraint, which an import gave a name. */
function isKnownUnique(columns: string, { before, after }: TableChange): boolean {
  const indexes = [...before.indexes, ...after.indexes];
  return indexes.some((index) => index.constraint && sameName(index.columns.join(), columns));
}

function isKnownKey(columns: string, { from }: TableChange): boolean {
  return from.foreignKeys.some((key) => sameName(key.columns.join(), columns));
}

/** An imported table may have a default that the model goes without, for other programs' sake. */
function hasOwnDefault(column: string, { from, to, model }: TableChange): boolean {
  const [old, now] = [find(from.columns, column), find(to.columns, column)];
  return model.original !== undefined && old?.type === now?.type && !old?.default && !now?.default;
}

function deferralOf({ tokens }: Definition): string | undefined {
  const at = tokens.findIndex((token, index) => index > 0 && isWord(token, 'DEFERRABLE'));
  if (at === -1 || isWord(tokens[at - 1], 'NOT')) return undefined;
  return textOf(tokens.slice(at, at + (isWord(tokens[at + 1], 'INITIALLY') ? 3 : 1)));
}

/** The column that a definition is, or those that a constraint lists. */
function columnsOf({ kind, name, tokens }: Definition): string {
  if (kind === 'column') return name;
  const { items } = splitList(tokens);
  return items.map(([token]) => nameOf(token)).join();
}

/** Whether the clause of a column that starts with this word says more than the description. */
function isAddedClause(word: string, column: string, change: TableChange): boolean {
  if (word === 'UNIQUE') return !isKnownUnique(column, change);
  if (word === 'REFERENCES') return !isKnownKey(column, change);
  if (word === 'DEFAULT') return hasOwnDefault(column, change);
  return word === 'CHECK' || word === 'COLLATE';
}

function isAdded(definition: Definition, change: TableChange): boolean {
  const { from, before } = change;
  const { kind, name, tokens } = definition;
  if (kind === 'column') return !find(from.columns, name);
  if (kind === 'index') return !find(from.indexes, name);
  if (kind === 'trigger') return true;

  const type = tokens[name === '' ? 0 : 2];
  if (isWord(type, 'PRIMARY')) return false;
  if (isWord(type, 'CHECK')) return !find(from.checks, name);
  const columns = columnsOf(definition);
  if (!isWord(type, 'UNIQUE')) return !isKnownKey(columns, change);
  return !find(before.indexes, name) && !isKnownUnique(columns, change);
}

/** Refuses to drop a column that one of the user's own definitions mentions. */
export function checkDroppedColumns(written: WrittenTable | undefined, change: TableChange): void {
  const added = written?.definitions.filter((definition) => isAdded(definition, change)) ?? [];
  for (const { name } of change.columns.dropped) {
    const user = added.find(({ tokens }) => tokens.some((token) => isName(token, name)));
    if (!user) continue;
    throw inputError(
      `The ${user.kind} ${user.name || textOf(user.tokens)} of ${user.path} uses ${change.to.name}.${name}, which this change drops.`,
      `Drop or replace that ${user.kind} first, in a migration of your own (stubsmith make:migration).`,
    );
  }
}

/** Throws where a rebuild could not put something back as it was. */
export function additionsOf(
  table: WrittenTable | undefined,
  change: TableChange,
  generateCommand: string,
): Additions {
  const { definitions = [], options = [] } = table ?? {};
  const added = definitions.filter((definition) => isAdded(definition, change));
  const written: Additions['written'] = new Map();
  const deferrals: Additions['deferrals'] = new Map();
  const mustRebuild = `SQLite must rebuild ${change.to.name} for this change`;

  for (const definition of definitions) {
    const { kind, name, tokens, path, unclearName } = definition;
    if (added.includes(definition)) {
      if (unclearName === undefined) continue;
      throw inputError(
        `${mustRebuild}, but "${unclearName}" has another name now than the ${kind} ${name} uses in ${path}.`,
        `Drop the ${kind} in a migration of your own (stubsmith make:migration), make this change, and create it again.`,
      );
    }
    if (kind === 'column' && find(change.columns.dropped, name)) continue;
    const { type, clauses } = splitColumn(kind === 'column' ? tokens : []);
    const kept = clauses
      .filter(({ word }) => isAddedClause(word, name, change))
      .map((each) => each.tokens);
    if (kind === 'column')
      written.set(name.toLowerCase(), { type: textOf(type), clauses: kept.map(textOf) });
    const deferral = deferralOf(definition);
    if (deferral !== undefined) deferrals.set(columnsOf(definition).toLowerCase(), deferral);
    if (
      tokens.slice(1).some((token) => isWord(token, 'CONFLICT') && !kept.flat().includes(token))
    ) {
      throw inputError(
        `${mustRebuild}, but would lose the CONFLICT that ${name || 'a constraint'} has in ${path}.`,
        `Change the model by hand, run ${generateCommand}, and add to its SQL that clause, and any check, collation or trigger that the table has. This command then finds the change made.`,
      );
    }
  }
  return {
    definitions,
    columns: added.filter(({ kind }) => kind === 'column'),
    constraints: added.filter(({ kind }) => kind === 'constraint'),
    attached: added.filter(({ kind }) => kind === 'index' || kind === 'trigger'),
    written,
    deferrals,
    options: textOf(options),
  };
}
