import { renameColumn, renameTable } from './history-renames.js';
import { isWord, nameOf, sameName, splitList, splitStatements, type Token } from './tokens.js';

// Replays the migration files, to find what they made that no snapshot records.

/** A column, a table constraint, an index or a trigger, as a migration file wrote it. */
export interface Definition {
  kind: 'column' | 'constraint' | 'index' | 'trigger';
  name: string;
  tokens: Token[];
  path: string;
  /** A name that it mentions and that was changed since, where that may or may not concern it. */
  doubt?: string;
}

export interface WrittenTable {
  name: string;
  definitions: Definition[];
  /** `STRICT` or `WITHOUT ROWID`. */
  options: Token[];
}

export type Tables = Map<string, WrittenTable>;

const CONSTRAINT_WORDS = ['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'CHECK', 'FOREIGN'];

function definitionOf(tokens: Token[], path: string): Definition {
  if (!isWord(tokens[0], ...CONSTRAINT_WORDS))
    return { kind: 'column', name: nameOf(tokens[0]), tokens, path };
  return {
    kind: 'constraint',
    name: isWord(tokens[0], 'CONSTRAINT') ? nameOf(tokens[1]) : '',
    tokens,
    path,
  };
}

/** The name that these tokens start with, past any `IF NOT EXISTS` and `main.`, and the rest. */
function takeName(tokens: Token[]): [name: string, rest: Token[]] {
  let start = isWord(tokens[0], 'IF')
    ? tokens.findIndex((token) => isWord(token, 'EXISTS')) + 1
    : 0;
  if (tokens[start + 1]?.text === '.') start += 2;
  return [nameOf(tokens[start]), tokens.slice(start + 1)];
}

function remove(table: WrittenTable, kind: string, name: string): void {
  table.definitions = table.definitions.filter(
    (other) => other.kind !== kind || !sameName(other.name, name),
  );
}

function alter(tables: Tables, tokens: Token[], path: string): void {
  const [name, [verb, ...tail]] = takeName(tokens.slice(2));
  const table = tables.get(name.toLowerCase());
  if (!table) return;
  const rest = isWord(tail[0], 'COLUMN') ? tail.slice(1) : tail;
  if (isWord(verb, 'ADD')) table.definitions.push(definitionOf(rest, path));
  else if (isWord(verb, 'DROP')) remove(table, 'column', nameOf(rest[0]));
  else if (!isWord(verb, 'RENAME')) return;
  else if (isWord(rest[0], 'TO')) renameTable(tables, table, nameOf(rest[1]));
  else renameColumn(tables, table, nameOf(rest[0]), nameOf(rest[2]));
}

function create(tables: Tables, tokens: Token[], path: string): void {
  const start = isWord(tokens[1], 'UNIQUE') ? 2 : 1;
  const [name, rest] = takeName(tokens.slice(start + 1));
  if (isWord(tokens[start], 'TABLE') && !tables.has(name.toLowerCase())) {
    const list = splitList(rest[0]?.text === '(' ? rest : []);
    const definitions = list.items.map((item) => definitionOf(item, path));
    tables.set(name.toLowerCase(), { name, definitions, options: list.rest });
  }
  if (isWord(tokens[start], 'INDEX', 'TRIGGER')) {
    const kind = isWord(tokens[start], 'INDEX') ? 'index' : 'trigger';
    const [owner] = takeName(rest.slice(rest.findIndex((token) => isWord(token, 'ON')) + 1));
    const definitions = tables.get(owner.toLowerCase())?.definitions;
    const exists = definitions?.some((other) => other.kind === kind && sameName(other.name, name));
    if (!exists) definitions?.push({ kind, name, tokens, path });
  }
}

function drop(tables: Tables, tokens: Token[]): void {
  const [name] = takeName(tokens.slice(2));
  const kind = nameOf(tokens[1]).toLowerCase();
  if (kind === 'table') tables.delete(name.toLowerCase());
  else for (const table of tables.values()) remove(table, kind, name);
}

/** The tables that these migrations leave, by their names in lower case. */
export function replay(migrations: { path: string; sql: string }[]): Tables {
  const tables: Tables = new Map();
  for (const { path, sql } of migrations) {
    for (const tokens of splitStatements(sql)) {
      if (isWord(tokens[0], 'CREATE')) create(tables, tokens, path);
      if (isWord(tokens[0], 'ALTER')) alter(tables, tokens, path);
      if (isWord(tokens[0], 'DROP')) drop(tables, tokens);
    }
  }
  return tables;
}
