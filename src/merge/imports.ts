import { insertImportLines, printImports, removeImport } from '../source/syntax/import-edits.js';
import { isNamed, isSameBinding, printSpecifier, usedNames } from '../source/syntax/imports.js';
import { readImports, type Binding, type ImportStatement } from '../source/syntax/imports.js';
import { codeItems, groupAt, parseItems } from '../source/syntax/items.js';
import { ALPHABETICAL, insertItem, sortedIndex } from '../source/syntax/list-edits.js';
import { splice } from '../source/syntax/splice.js';
import { styleOf, type Style } from '../source/syntax/style.js';
import { tokenize } from '../source/syntax/tokens.js';
import { nameOf } from './names.js';
import { changedSide, mapVersions, type Referee, type Versions } from './sides.js';

const USUAL_WIDTHS = [80, 100, 120];

/** Between braces, types are sorted among the values, or after them. */
const NAME_ORDERS = ['', 'zzz'].flatMap((typePrefix) =>
  ALPHABETICAL.map(
    (isBefore) => (a: string, b: string) =>
      isBefore(a.replace(/^type\s+/, typePrefix), b.replace(/^type\s+/, typePrefix)),
  ),
);

function statementsOf(text: string): ImportStatement[] {
  return readImports(tokenize(text));
}

export function bindingsOf(text: string): Map<string, Binding> {
  const bindings = statementsOf(text).flatMap((statement) => statement.bindings);
  return new Map(bindings.map((binding) => [binding.local || `"${binding.from}"`, binding]));
}

/** The names that code declares or imports at its top level. */
function boundNames(text: string): Set<string> {
  const declared = (parseItems(text)?.items ?? []).flatMap(
    (item) => /^(?:value|type) (.+)/.exec(nameOf(item, '') ?? '')?.[1] ?? [],
  );
  return new Set([...declared, ...bindingsOf(text).keys()]);
}

/** A name that both sides import. It stays a value for as long as either may need it as one. */
function mergeBinding(
  versions: { base: Binding | undefined; yours: Binding; ours: Binding },
  isCodeEdited: boolean,
  referee: Referee,
): Binding {
  const { base, yours, ours } = versions;
  const side = changedSide(mapVersions(versions, (one) => one && `${one.imported} ${one.from}`));
  const wasValue = base?.isType === false;
  const isType = wasValue
    ? yours.isType || (ours.isType && !isCodeEdited)
    : yours.isType && ours.isType;
  return { ...(side ? versions[side] : referee.settle(versions)), isType };
}

/** The names that the merged file imports, decided one by one. */
function mergeBindings(
  blocks: Versions<string>,
  files: Versions<string>,
  body: string,
  referee: Referee,
): Binding[] {
  const bindings = mapVersions(blocks, bindingsOf);
  const used = usedNames(body);
  const usedBy = mapVersions(files, usedNames);
  const bound = boundNames(body);
  const boundLater = bindingsOf(body);
  const isCodeEdited =
    files.yours.replace(blocks.yours, '') !== files.base.replace(blocks.base, '');

  return [...new Set([...bindings.yours.keys(), ...bindings.ours.keys()])].flatMap((name) => {
    const { base, yours, ours } = mapVersions(bindings, (all) => all.get(name));
    if (yours && ours) return mergeBinding({ base, yours, ours }, isCodeEdited, referee);

    const only = yours ?? ours;
    if (only === undefined) return [];
    const isNeeded = used.has(name) && !bound.has(name);
    if (base !== undefined) {
      if (ours) return isNeeded && !usedBy.yours.has(name) ? ours : [];
      return isNeeded || !isSameBinding(base, only) ? only : [];
    }
    const isUnused = !yours && usedBy.ours.has(name) && !used.has(name);
    if (isUnused && referee.dropsUnusedImports) return [];
    const later = boundLater.get(name);
    if (!bound.has(name)) return only;
    return later && isSameBinding(later, only) ? [] : (referee.settle({ yours, ours }) ?? []);
  });
}

/** Adds a name to a statement for its module if there is one, else on a line of its own. */
function addBinding(block: string, binding: Binding, generated: string, style: Style): string {
  const homes = statementsOf(block).filter(
    ({ from, braces, isType }) => from === binding.from && braces && (binding.isType || !isType),
  );
  const home = homes.find(({ isType }) => isType === binding.isType) ?? homes[0];
  const group = home?.braces && groupAt(block, home.braces.start, home.braces.end);
  if (!home || !group || !isNamed(binding)) {
    // Our own statement may say more than its names do, such as `with { type: 'json' }`.
    const own = statementsOf(generated).find(({ bindings }) =>
      bindings.every((other) => isSameBinding(other, binding) && other.isType === binding.isType),
    );
    const lines =
      own?.bindings.length && !own.braces
        ? generated.slice(own.start, own.end)
        : printImports([binding], style);
    return block === '' ? `${lines}\n` : insertImportLines(block, binding.from, lines);
  }

  const text = printSpecifier(binding, home.isType);
  const index = sortedIndex(
    codeItems(group).map(({ body }) => body),
    text,
    NAME_ORDERS,
  );
  return insertItem(block, group, { text, index, indent: style.indent ?? '  ' });
}

/** Lays out each statement that the merge has changed as a formatter would. */
function rewrap(block: string, untouched: string, files: Versions<string>, style: Style): string {
  const lines = `${files.base}\n${files.ours}`.split('\n');
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const width = USUAL_WIDTHS.find((usual) => longest <= usual) ?? longest;

  return statementsOf(block).reduceRight((done, { start, end, braces }) => {
    const text = block.slice(start, end);
    const group = braces && groupAt(block, braces.start, braces.end);
    if (!group || untouched.includes(text) || /\/[/*]/.test(block.slice(start, group.end)))
      return done;
    const names = group.items.map(({ body }) => body);
    if (text.includes('\n') || text.length <= width || names.length < 2) return done;
    const wrapped = names.map((name) => `${style.indent ?? '  '}${name},\n`).join('');
    return splice(done, group.start, group.end, `\n${wrapped}`);
  }, block);
}

/** Merges the blocks of imports at the top of `files` by name. `body` is the merged code below. */
export function mergeImports(
  blocks: Versions<string>,
  files: Versions<string>,
  body: string,
  referee: Referee,
): string {
  const wanted = mergeBindings(blocks, files, body, referee);
  const start = blocks.yours === blocks.base ? blocks.ours : blocks.yours;
  const present = [...bindingsOf(start).values()];
  const lacks = (all: readonly Binding[]) => (binding: Binding) =>
    !all.some((other) => isSameBinding(binding, other) && binding.isType === other.isType);

  const style = styleOf(files.yours);
  const [stale, missing] = [present.filter(lacks(wanted)), wanted.filter(lacks(present))];
  // A statement that swaps all its names keeps its place if the new ones come in first.
  const isReplaced = (old: Binding): boolean => missing.some(({ local }) => local === old.local);
  let block = stale.filter(isReplaced).reduce(removeImport, start);
  for (const binding of missing) block = addBinding(block, binding, blocks.ours, style);
  block = stale.filter((old) => !isReplaced(old)).reduce(removeImport, block);
  return rewrap(block, start, files, style);
}
