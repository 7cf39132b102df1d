import { code, type Code } from '../code.js';
import type { Catalog, ResourceDefinition, SymbolNames } from '../definitions.js';
import { keyOf, namesOf, type QualifiedName } from '../names.js';
import type { Symbols } from '../resource.js';
import { DERIVED_SYMBOLS } from './derived-symbols.js';
import { inflectedAs } from './inflections.js';
import { RESERVED } from './reserved.js';

const bare = (name: string): string => name.replace(/^.* as |^type /, '');

function derivedNames(stem: string): string[] {
  const names = namesOf(stem);
  return Object.values(DERIVED_SYMBOLS).map(([, nameOf]) => bare(nameOf(names)));
}

/** A name that the given generator's file exports, with its import when that file exists. */
export function exportOf(definition: ResourceDefinition, generator: string, name: string): Code {
  const file = definition.generators[generator]?.file;
  return code(bare(name), file === undefined ? {} : { [`/${file}`]: [name] });
}

export function symbolsOf(definition: ResourceDefinition): Symbols {
  const { table, row, type, stem } = definition.symbols;
  const derived = Object.entries(DERIVED_SYMBOLS).map(([kind, [generator, nameOf]]) => [
    kind,
    exportOf(definition, generator, nameOf(namesOf(stem))),
  ]);
  const symbols = { ...(Object.fromEntries(derived) as Symbols), row: code(row) };
  const model = (name: string): Code => exportOf(definition, 'model', name);
  const exported = definition.existing?.source?.exportName;
  if (exported === undefined)
    return { ...symbols, table: model(table), type: model(`type ${type}`) };
  // The user's own file need not export the types of its rows.
  const named = exported === table ? table : `${exported} as ${table}`;
  const inferred = (kind: string): Code => code`typeof ${model(`type ${named}`)}.$infer${kind}`;
  return { ...symbols, table: model(named), type: inferred('Select'), newType: inferred('Insert') };
}

/** Another model's `postPolicy` would be hidden by the row of a model called PostPolicy. */
const DERIVED_ENDING = /.(Policy|Factory|Transformer|Controller|Schema|Pivot)$/;

/** Picks identifiers that clash neither with the language, the stubs nor another model. */
export function chooseSymbols(
  { name, namespace, fullName }: QualifiedName,
  table: string,
  catalog: Catalog,
  { exported, foreign }: { exported?: string; foreign: readonly string[] },
): SymbolNames {
  const taken = new Set([...RESERVED, ...foreign]);
  for (const other of catalog.values()) {
    const { symbols } = other;
    const derived = inflectedAs(other, () => derivedNames(symbols.stem));
    for (const word of [symbols.table, symbols.row, symbols.type, ...derived]) taken.add(word);
  }
  const pick = (candidates: string[], spread = (word: string) => [word]): string => {
    const isFree = (word: string): boolean => !spread(word).some((each) => taken.has(each));
    let chosen = candidates.find(isFree) ?? `${candidates.at(-1)}2`;
    for (let count = 3; !isFree(chosen); count += 1) chosen = `${candidates.at(-1)}${count}`;
    spread(chosen).forEach((word) => taken.add(word));
    return chosen;
  };
  const qualified = namespace === '' ? [] : [namesOf(fullName.replaceAll('/', ''))];
  const stem = pick([name.pascal, ...qualified.map(String), `${name.pascal}Record`], derivedNames);
  const own = qualified.find(({ pascal }) => pascal === stem) ?? name;
  const plural = own.pluralCamel;
  const tables = [exported, plural, own === name ? undefined : keyOf(table), `${plural}Table`];
  return {
    stem,
    table: pick(tables.filter((word) => word !== undefined)),
    row: pick([...(DERIVED_ENDING.test(own.camel) ? [] : [own.camel]), `${own.camel}Row`]),
    type: pick([own.pascal, `${own.pascal}Record`]),
  };
}
