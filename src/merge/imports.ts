import { insertImportLines, printImports, removeImport } from '../source/syntax/import-edits.js';
import { isNamed, isSameBinding, printSpecifier, usedNames } from '../source/syntax/imports.js';
import { readImports, type Binding, type ImportStatement } from '../source/syntax/imports.js';
import { codeItems, groupAt } from '../source/syntax/items.js';
import { ALPHABETICAL, insertItem, sortedIndex } from '../source/syntax/list-edits.js';
import { splice } from '../source/syntax/splice.js';
import { styleOf, type Style } from '../source/syntax/style.js';
import { tokenize } from '../source/syntax/tokens.js';
import { declaredName, statementsOf } from './names.js';
import { changedSide, mapVersions, type Referee, type Versions } from './versions.js';

const USUAL_WIDTHS = [80, 100, 120];

/** Between braces, types are sorted among the values, or after them. */
const NAME_ORDERS = ['', 'zzz'].flatMap((typePrefix) =>
  ALPHABETICAL.map(
    (isBefore) => (a: string, b: string) =>
      isBefore(a.replace(/^type\s+/, typePrefix), b.replace(/^type\s+/, typePrefix)),
  ),
);

const importsOf = (text: string): ImportStatement[] => readImports(tokenize(text));

export function bindingsOf(text: string): Map<string, Binding> {
  const bindings = importsOf(text).flatMap((statement) => statement.bindings);
  return new Map(bindings.map((binding) => [binding.local || `"${binding.from}"`, binding]));
}

const isIdentical = (a: Binding, b: Binding): boolean =>
  isSameBinding(a, b) && a.isType === b.isType;

/** Merges a name that both sides import. It becomes a type only if neither may need its value. */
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
  const boundLater = bindingsOf(body);
  const bound = new Set([...statementsOf(body).map(declaredName), ...boundLater.keys()]);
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
  const homes = importsOf(block).filter(
    ({ from, braces, isType }) => from === binding.from && braces && (binding.isType || !isType),
  );
  const home = homes.find(({ isType }) => isType === binding.isType) ?? homes[0];
  const group = groupAt(block, home?.braces);
  if (!home || !group || !isNamed(binding)) {
    // Our own statement may say more than its names do, such as `with { type: 'json' }`.
    const own = importsOf(generated).find(({ bindings }) =>
      bindings.every((other) => isIdentical(other, binding)),
    );
    const lines =
      own?.bindings.length && !own.braces
        ? generated.slice(own.start, own.end)
        : printImports([binding], style);
    return block === '' ? `${lines}\n` : insertImportLines(block, binding.from, lines);
  }

  const text = printSpecifier(binding, home.isType);
  const names = codeItems(group).map(({ body }) => body);
  const index = sortedIndex(names, text, NAME_ORDERS);
  return insertItem(block, group, { text, index, indent: style.indent ?? '  ' });
}

/** Lays out each statement that the merge has changed as a formatter would. */
function rewrap(block: string, untouched: string, files: Versions<string>, style: Style): string {
  const lines = `${files.base}\n${files.ours}`.split('\n');
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  const width = USUAL_WIDTHS.find((usual) => longest <= usual) ?? longest;

  return importsOf(block).reduceRight((done, { start, end, braces }) => {
    const text = block.slice(start, end);
    const group = groupAt(block, braces);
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
    !all.some((other) => isIdentical(binding, other));

  const style = styleOf(files.yours);
  const [stale, missing] = [present.filter(lacks(wanted)), wanted.filter(lacks(present))];
  // New names are added before old ones go, so that a statement whose names all change stays put.
  const isReplaced = (old: Binding): boolean => missing.some(({ local }) => local === old.local);
  let block = stale.filter(isReplaced).reduce(removeImport, start);
  for (const binding of missing) block = addBinding(block, binding, blocks.ours, style);
  block = stale.filter((old) => !isReplaced(old)).reduce(removeImport, block);
  return rewrap(block, start, files, style);
}
