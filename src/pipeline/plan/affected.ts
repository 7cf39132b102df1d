import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import type { Resource } from '../../core/resource.js';
import { withOtherCallers } from '../../core/resources/access.js';
import type { Revision } from '../../core/resources/declare.js';
import { incomingLinks, modelsUsedBy, ownerOf } from '../../core/resources/lookup.js';
import { createResolver } from '../../core/resources/resolve.js';
import type { View } from '../view.js';

export function neighboursIn(catalog: Catalog, names: readonly string[]): string[] {
  const incoming = incomingLinks(catalog);
  const ownerNames = (['user', 'team'] as const).map((scope) => ownerOf(catalog, { scope })?.name);
  const owned = names.some((name) => ownerNames.includes(name))
    ? [...catalog.values()].filter(({ scope }) => scope !== 'none')
    : [];
  const related = names.flatMap((name) => {
    const definition = catalog.get(name);
    const sources = (incoming.get(name) ?? []).map(({ from }) => from.name);
    return definition ? [...modelsUsedBy(catalog, definition), ...sources] : [];
  });
  return [...related, ...owned.map(({ name }) => name)];
}

/** What its generators read of a resource. Gaining a generator doesn't change the files it has. */
function fingerprint({ files, symbols, ...resource }: Resource): string {
  return JSON.stringify([resource, symbols.table]);
}

function hasMoved(before: Resource, after: Resource): boolean {
  return Object.entries(before.files).some(
    ([generator, file]) => (after.files[generator] ?? file) !== file,
  );
}

/** The resources that must be rendered again because these definitions are new, changed or gone. */
export function affectedResources(
  { catalog, stored }: Revision,
  changed: readonly string[],
  { registry, resolver }: View,
): Set<string> {
  const before = createResolver(stored, registry.types);
  const neighbours = [catalog, stored].flatMap((each) => neighboursIn(each, changed));
  const candidates = new Set([...changed, ...neighbours]);
  const differs = (name: string): boolean => {
    const resource = resolver.resource(name);
    try {
      const old = before.resource(name);
      return fingerprint(old) !== fingerprint(resource) || hasMoved(old, resource);
    } catch {
      // It is new, or its stored form no longer resolves, as when a field type has gone.
      return true;
    }
  };
  return new Set([
    ...[...candidates].filter((name) => catalog.has(name) && differs(name)),
    ...withOtherCallers(catalog, stored),
  ]);
}

/** Models that others point at come first, so that files are listed and added in that order. */
export function inDependencyOrder(catalog: Catalog, names: Iterable<string>): ResourceDefinition[] {
  const wanted = new Set(names);
  const seen = new Set<string>();
  const ordered: ResourceDefinition[] = [];
  const visit = (name: string): void => {
    const definition = catalog.get(name);
    if (!definition || seen.has(name) || !wanted.has(name)) return;
    seen.add(name);
    modelsUsedBy(catalog, definition).forEach(visit);
    ordered.push(definition);
  };
  wanted.forEach(visit);
  return ordered;
}
