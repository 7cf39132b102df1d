import { failure, inputError, suggest } from './errors.js';
import type { FieldTypes } from './fields/hooks.js';
import { createFieldTypes } from './fields/types.js';
import type { Command, FieldType, Generator, Plugin, Printer, Template } from './plugins.js';

/** A plugin, with where it came from: `stubsmith`, `config` or a package's name. */
export interface SourcedPlugin {
  source: string;
  plugin: Plugin;
}

export interface Registered<T> {
  value: T;
  source: string;
  /** The earlier one of the same name. */
  replaces: Registered<T> | undefined;
}

export type Shelf<T> = ReadonlyMap<string, Registered<T>>;

export interface Registry {
  types: FieldTypes;
  fieldTypes: Shelf<FieldType>;
  printers: Shelf<Printer>;
  generators: Shelf<Generator>;
  templates: Shelf<Template>;
  commands: Shelf<Command>;
}

function shelve<T extends { name: string }>(
  plugins: readonly SourcedPlugin[],
  pick: (plugin: Plugin) => readonly T[] | undefined,
  inherit?: (value: T, replaced: T) => T,
): Shelf<T> {
  const shelf = new Map<string, Registered<T>>();
  for (const { source, plugin } of plugins) {
    for (const own of pick(plugin) ?? []) {
      const replaces = shelf.get(own.name);
      const value = replaces && inherit ? inherit(own, replaces.value) : own;
      shelf.set(own.name, { value, source, replaces });
    }
  }
  return shelf;
}

/** Other files import a generator's file, so a replacement keeps `to`, `needs` and the rest unless it sets them. */
function inheritGenerator(value: Generator, replaced: Generator): Generator {
  const inputs = { ...replaced.inputs, ...value.inputs };
  return { ...replaced, ...(value.stub ? { run: undefined } : {}), ...value, inputs };
}

export function createRegistry(plugins: readonly SourcedPlugin[]): Registry {
  return {
    types: createFieldTypes(plugins.flatMap(({ plugin }) => plugin.fieldTypes ?? [])),
    fieldTypes: shelve(plugins, (plugin) => plugin.fieldTypes),
    printers: shelve(plugins, (plugin) => plugin.printers),
    generators: shelve(plugins, (plugin) => plugin.generators, inheritGenerator),
    templates: shelve(plugins, (plugin) => plugin.templates),
    commands: shelve(plugins, (plugin) => plugin.commands),
  };
}

export function take<T>(shelf: Shelf<T>, name: string, kind: string): Registered<T> {
  const found = shelf.get(name);
  if (!found) throw inputError(`There is no ${kind} "${name}".`, suggest(name, shelf.keys()));
  return found;
}

/** The generators of a template, in order. */
export function generatorsOfTemplate(registry: Registry, name: string): string[] {
  const { templates, generators: known } = registry;
  const list = (entry: Registered<Template>, chain: Registered<Template>[]): string[] => {
    const { name, extends: base, generators = [], add = [], remove = [] } = entry.value;
    const wrong = (problem: string, hint?: string): Error =>
      failure('invalid-config', `The template "${name}" ${problem}.`, hint);
    if (chain.includes(entry)) throw wrong('ends up extending itself');
    const implicit = entry.value.generators ? undefined : entry.replaces;
    const parent =
      base === undefined ? implicit : base === name ? entry.replaces : templates.get(base);
    if (base !== undefined && !parent)
      throw wrong(`extends the unknown template "${base}"`, suggest(base, templates.keys()));
    const unknown = [...generators, ...add, ...remove].find((word) => !known.has(word));
    if (unknown !== undefined)
      throw wrong(`names the unknown generator "${unknown}"`, suggest(unknown, known.keys()));
    const inherited = parent ? list(parent, [...chain, entry]) : [];
    const all = new Set([...inherited, ...generators, ...add]);
    return [...all].filter((word) => !remove.includes(word));
  };
  return list(take(templates, name, 'template'), []);
}

/** The generators with all that they need, each after its needs and otherwise in the given order. */
export function withNeeds(registry: Registry, names: readonly string[]): string[] {
  const seen = new Set<string>();
  const ordered: string[] = [];
  const visit = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    take(registry.generators, name, 'generator').value.needs?.forEach(visit);
    ordered.push(name);
  };
  names.forEach(visit);
  return ordered;
}

/** Whether running it alone defines a resource, because it or something that it needs does. */
export function definesResource(registry: Registry, name: string): boolean {
  return withNeeds(registry, [name]).some(
    (needed) => registry.generators.get(needed)?.value.subject === 'resource',
  );
}
