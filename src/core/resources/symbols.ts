import { code, type Code } from '../code.js';
import type { Catalog, ResourceDefinition, SymbolNames } from '../definitions.js';
import { keyOf, namesOf, type QualifiedName } from '../names.js';
import type { SymbolKind, Symbols } from '../resource.js';
import { inflectedAs } from './inflections.js';
import { RESERVED } from './reserved.js';

type Derived = Exclude<SymbolKind, 'table' | 'row' | 'type'>;

/** Each identifier that follows from the stem, with the generator whose file exports it. */
function derive(stem: string): Record<Derived, [name: string, generator: string]> {
  const { camel, pascal, pluralPascal, pluralCamel } = namesOf(stem);
  return {
    newType: [`type New${pascal}`, 'model'],
    relations: [`${pluralCamel}Relations`, 'model'],
    idSchema: [`${camel}IdSchema`, 'validator'],
    createSchema: [`create${pascal}Schema`, 'validator'],
    updateSchema: [`update${pascal}Schema`, 'validator'],
    listSchema: [`list${pluralPascal}Schema`, 'validator'],
    showSchema: [`show${pascal}Schema`, 'validator'],
    createInput: [`type Create${pascal}Input`, 'validator'],
    updateInput: [`type Update${pascal}Input`, 'validator'],
    listQuery: [`type List${pluralPascal}Query`, 'validator'],
    transformer: [`${camel}Transformer`, 'transformer'],
    policy: [`${camel}Policy`, 'policy'],
    controller: [`${camel}Controller`, 'controller'],
    list: [`list${pluralPascal}`, 'controller'],
    find: [`find${pascal}`, 'controller'],
    create: [`create${pascal}`, 'controller'],
    update: [`update${pascal}`, 'controller'],
    delete: [`delete${pascal}`, 'controller'],
    restore: [`restore${pascal}`, 'controller'],
    adminViews: [`${camel}AdminViews`, 'views'],
    adminRoutes: [`${camel}AdminRoutes`, 'pages'],
    factory: [`${camel}Factory`, 'factory'],
  };
}

const bare = (name: string): string => name.replace(/^type |^.* as /, '');
const derivedNames = (stem: string): string[] =>
  Object.values(derive(stem)).map(([name]) => bare(name));

/** A name that the given generator's file exports, with its import when that file exists. */
export function exportOf(definition: ResourceDefinition, generator: string, name: string): Code {
  const file = definition.generators[generator]?.file;
  return code(bare(name), file === undefined ? {} : { [`/${file}`]: [name] });
}

export function symbolsOf(definition: ResourceDefinition): Symbols {
  const { table, row, type, stem } = definition.symbols;
  const derived = Object.entries(derive(stem)).map(([kind, [name, generator]]) => [
    kind,
    exportOf(definition, generator, name),
  ]);
  const symbols = { ...(Object.fromEntries(derived) as Record<Derived, Code>), row: code(row) };
  const exported = definition.existing?.source?.exportName;
  if (exported === undefined) {
    const model = (name: string): Code => exportOf(definition, 'model', name);
    return { ...symbols, table: model(table), type: model(`type ${type}`) };
  }
  // The user's own file need not export the types of its rows.
  const named = exported === table ? table : `${exported} as ${table}`;
  const inferred = (property: string): Code =>
    code`typeof ${exportOf(definition, 'model', `type ${named}`)}.${property}`;
  return {
    ...symbols,
    table: exportOf(definition, 'model', named),
    type: inferred('$inferSelect'),
    newType: inferred('$inferInsert'),
  };
}

/** Another model's `postPolicy` would be hidden by the row of a model called PostPolicy. */
const DERIVED_ENDING = /.(Policy|Factory|Transformer|Controller|Schema|Pivot)$/;

/** Picks identifiers that clash neither with the language, the stubs nor another model. */
export function chooseSymbols(
  named: QualifiedName,
  table: string,
  catalog: Catalog,
  { exported, foreign }: { exported?: string; foreign: readonly string[] },
): SymbolNames {
  const { name, namespace, fullName } = named;
  const taken = new Set([...RESERVED, ...foreign]);
  for (const other of catalog.values()) {
    const { symbols } = other;
    const derived = inflectedAs(other, () => derivedNames(symbols.stem));
    for (const word of [symbols.table, symbols.row, symbols.type, ...derived]) taken.add(word);
  }
  const pick = (candidates: string[], spread = (word: string) => [word]): string => {
    const numbered = (count: number): string => `${candidates.at(-1)}${count}`;
    const isFree = (word: string): boolean => !spread(word).some((each) => taken.has(each));
    let chosen = candidates.find(isFree);
    for (let count = 2; chosen === undefined; count += 1) chosen = [numbered(count)].find(isFree);
    spread(chosen).forEach((word) => taken.add(word));
    return chosen;
  };
  const qualified = namespace === '' ? [] : [namesOf(fullName.replaceAll('/', ''))];
  const stem = pick([name.pascal, ...qualified.map(String), `${name.pascal}Record`], derivedNames);
  const own = qualified.find(({ pascal }) => pascal === stem) ?? name;
  const plural = own.pluralCamel;
  return {
    stem,
    table: pick([
      ...(exported === undefined ? [] : [exported]),
      plural,
      ...(own === name ? [] : [keyOf(table)]),
      `${plural}Table`,
    ]),
    row: pick([...(DERIVED_ENDING.test(own.camel) ? [] : [own.camel]), `${own.camel}Row`]),
    type: pick([own.pascal, `${own.pascal}Record`]),
  };
}
