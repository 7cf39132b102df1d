import type { Definition, Tables, WrittenTable } from './history.js';
import { syntax } from './syntax.js';
import { isName, isWord, sameName } from './tokens.js';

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
    if (found === 'unsure') definition.doubt = from;
    return found === 'renamed' ? { ...token, text: syntax.quote(to) } : token;
  });
}

export function renameTable(tables: Tables, table: WrittenTable, to: string): void {
  for (const definition of [...tables.values()].flatMap(({ definitions }) => definitions)) {
    const { tokens, kind } = definition;
    rewrite(definition, table.name, to, (index) => {
      const follows = isWord(
        tokens[index - 1],
        'ON',
        'FROM',
        'JOIN',
        'UPDATE',
        'INTO',
        'REFERENCES',
      );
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

export function renameColumn(tables: Tables, table: WrittenTable, from: string, to: string): void {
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
