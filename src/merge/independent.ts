import { parseItems } from '../source/syntax/items.js';
import { referencedNames, tokenize } from '../source/syntax/tokens.js';
import type { Unit } from './align.js';
import { mergeFile, sectionsOf } from './file.js';
import { bindingsOf, mergeImports } from './imports.js';
import { declaredName, namedItems } from './names.js';
import { rowsOf } from './rows.js';
import type { Row, Versions } from './versions.js';

/** A top-level statement, with the comments and the space above it. */
interface Statement extends Unit {
  text: string;
  declares: string | undefined;
}

type Change = Row<Statement>;

function commentedStatements(body: string): Statement[] | undefined {
  const group = parseItems(body);
  if (!group) return undefined;
  const statements: Statement[] = [];
  let text = '';
  for (const item of namedItems(group)) {
    text += (item.start === group.items[0]?.start ? '\n\n' : item.lead) + item.body;
    text += item.separator + item.tail;
    if (item.isComment && item.start !== group.items.at(-1)?.start) continue;
    statements.push({ text, key: text.trim(), name: item.name, declares: declaredName(item) });
    text = '';
  }
  return statements;
}

/** Our changes in sets that must be made together, because one uses what another declares. */
function setsOf(rows: readonly Change[], changes: readonly Change[]): Change[][] {
  const versionsOf = ({ base, ours }: Change): Statement[] =>
    [base, ours].filter((statement) => statement !== undefined);
  const reachOf = (change: Change): Set<Change> => {
    const reached = new Set([change]);
    for (const row of reached) {
      const used = referencedNames(versionsOf(row).flatMap(({ text }) => tokenize(text)));
      for (const other of rows)
        if (versionsOf(other).some(({ declares = '' }) => used.has(declares))) reached.add(other);
    }
    return reached;
  };
  // Statements that declare nothing run for their effects, which may depend on each other.
  const runs = (change: Change): boolean => versionsOf(change).some(({ declares }) => !declares);

  let sets = changes.map((change) => [change]);
  for (const change of changes) {
    const reached = reachOf(change);
    const isTied = (set: Change[]): boolean =>
      set.some((other) => reached.has(other) || (runs(change) && runs(other)));
    sets = [...sets.filter((set) => !isTied(set)), sets.filter(isTied).flat()];
  }
  return sets;
}

/**
 * The base with those of our changes that neither clash with the user's edits nor depend on one
 * that does. Half of a change may not compile, so a statement is changed whole or not at all.
 */
export function withIndependentChanges(texts: Versions<string>): string {
  const [base, ours] = [sectionsOf(texts.base), sectionsOf(texts.ours)];
  const [before, after] = [commentedStatements(base.body), commentedStatements(ours.body)];
  const imported = bindingsOf(ours.imports);
  const rebinds = [...bindingsOf(base.imports)].some(([name, { from }]) => {
    return (imported.get(name)?.from ?? from) !== from;
  });
  if (!before || !after || rebinds) return texts.base;

  const versions = { base: before, yours: before, ours: after };
  const rows = rowsOf(versions, { moves: true, areTwins: () => false });
  const withChanges = (made: readonly Change[]): string => {
    const statements = rows.map((row) => (made.includes(row) ? row.ours : row.base)?.text ?? '');
    const body = `${statements.join('').trimStart()}\n`;
    const imports = mergeImports(
      { base: base.imports, yours: base.imports, ours: ours.imports },
      { ...texts, yours: texts.base },
      body,
      { settle: (options) => options.yours, dropsUnusedImports: true },
    );
    return `${base.header}${imports}${imports === '' ? '' : '\n'}${body}`;
  };
  const merges = (text: string): boolean =>
    mergeFile({ ...texts, ours: text }).conflicts.length === 0;

  const changes = rows.filter((row) => row.base?.key !== row.ours?.key);
  const free = setsOf(rows, changes).filter((set) => merges(withChanges(set)));
  const text = withChanges(free.flat());
  return free.length > 0 && merges(text) ? text : texts.base;
}
