import { syntax } from './syntax.js';
import {
  isName,
  isWord,
  nameOf,
  sameName,
  splitList,
  splitStatements,
  type Token,
} from './tokens.js';

// Replays the migration files, to find what they made that a table's description lacks.

/** A column, a table constraint, an index or a trigger, as a migration file wrote it. */
export interface Definition {
  kind: 'column' | 'constraint' | 'index' | 'trigger';
  name: string;
  tokens: Token[];
  path: string;
  /** A name in it that may or may not mean a table or a column that has been renamed since. */
  unclearName?: string;
}

export interface WrittenTable {
  name: string;
  definitions: Definition[];
  /** `STRICT` or `WITHOUT ROWID`. */
  options: Token[];
}

type Tables = Map<string, WrittenTable>;

const CONSTRAINT_WORDS = ['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'CHECK', 'FOREIGN'];
const BEFORE_TABLE_NAME = ['ON', 'FROM', 'JOIN', 'UPDATE', 'INTO', 'REFERENCES'];

function definitionOf(tokens: Token[], path: string): Definition {
  if (!isWord(tokens[0], ...CONSTRAINT_WORDS))
    return { kind: 'column', name: nameOf(tokens[0]), tokens, path };
  const name = isWord(tokens[0], 'CONSTRAINT') ? nameOf(tokens[1]) : '';
  return { kind: 'constraint', name, tokens, path };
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

type Meaning = 'renamed' | 'other' | 'unsure';

/** Rewrites a name as SQLite does on a rename. `meaning` tells what one mention of it stands for. */
function rewrite(
  definition: Definition,
  from: string,
  to: string,
  meaning: (index: number) => Meaning,
): void {
  const { tokens } = definition;
  definition.tokens = tokens.map((token, index) => {
    const found = isName(token, from) ? meaning(index) : 'other';
    if (found === 'unsure') definition.unclearName = from;
    return found === 'renamed' ? { ...token, text: syntax.quote(to) } : token;
  });
}

function renameTable(tables: Tables, table: WrittenTable, to: string): void {
  for (const definition of [...tables.values()].flatMap(({ definitions }) => definitions)) {
    const { tokens, kind } = definition;
    rewrite(definition, table.name, to, (index) => {
      const follows = isWord(tokens[index - 1], ...BEFORE_TABLE_NAME);
      if (follows || tokens[index + 1]?.text === '.') return 'renamed';
      return kind === 'trigger' ? 'unsure' : 'other';
    });
  }
  tables.delete(table.name.toLowerCase());
  tables.set(to.toLowerCase(), { ...table, name: to });
}

function columnMeaning(
  { tokens, kind }: Definition,
  index: number,
  table: string,
  own: boolean,
): Meaning {
  const before = tokens.slice(0, index);
  if (tokens[index + 1]?.text === '(' || isWord(before.at(-1), 'ON', 'INDEX', 'CONSTRAINT'))
    return 'other';
  if (kind !== 'trigger') {
    const inReference = isWord(before.at(-3), 'REFERENCES');
    return (inReference ? isName(before.at(-2), table) : own) ? 'renamed' : 'other';
  }
  const qualifier = before.at(-1)?.text === '.' ? before.at(-2) : undefined;
  const inHeader = !before.some((token) => isWord(token, 'ON'));
  if (inHeader || isWord(qualifier, 'NEW', 'OLD')) return own ? 'renamed' : 'other';
  if (isName(qualifier, table)) return 'renamed';
  // A bare name may be this table's only in a statement that mentions the table.
  const start = before.findLastIndex((token) => isWord(token, ';', 'BEGIN'));
  const end = tokens.findIndex((token, position) => position > index && token.text === ';');
  return tokens.slice(start + 1, end).some((token) => isName(token, table)) ? 'unsure' : 'other';
}

function renameColumn(tables: Tables, table: WrittenTable, from: string, to: string): void {
  for (const other of tables.values()) {
    for (const definition of other.definitions) {
      const original = { ...definition };
      rewrite(definition, from, to, (index) =>
        columnMeaning(original, index, table.name, other === table),
      );
      if (other === table && definition.kind === 'column' && sameName(definition.name, from))
        definition.name = to;
    }
  }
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
