import type { ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { generatorsOfTemplate, take, withNeeds, type Registry } from '../../core/registry.js';
import type { Revision } from '../../core/resources/declare.js';
import type { Project } from '../../pipeline/project.js';
import type { MakeRequest } from './request.js';

function refuseSkippedNeeds(
  registry: Registry,
  wanted: string[],
  skip: readonly string[],
  definition: ResourceDefinition,
): void {
  const lacking = skip.filter((generator) => !(generator in definition.generators));
  const needsLacking = (generator: string): string[] =>
    withNeeds(registry, [generator]).filter((need) => lacking.includes(need));
  const dependents = wanted.filter((generator) => needsLacking(generator).length > 0);
  if (dependents[0] === undefined) return;
  throw inputError(
    `"${needsLacking(dependents[0])[0]}" can't be skipped: "${dependents[0]}" needs it.`,
    `Skip what needs it too: --skip ${[...skip, ...dependents].join(',')}`,
  );
}

/** Adds the generators that a request asks for to its resource, and returns them. */
export function chooseGenerators(
  { registry }: Project,
  revision: Revision,
  definition: ResourceDefinition,
  { only, skip = [], inputs }: MakeRequest,
): string[] {
  // A stored generator may be skipped even if it is no longer registered.
  const named = [...(only ?? []), ...skip.filter((name) => !(name in definition.generators))];
  for (const name of named) take(registry.generators, name, 'generator');

  const template = generatorsOfTemplate(registry, definition.template);
  const oldTemplate = revision.stored.get(definition.name)?.template ?? definition.template;
  const dropped = registry.templates.has(oldTemplate)
    ? generatorsOfTemplate(registry, oldTemplate).filter((name) => !template.includes(name))
    : [];
  const unregistered = skip.filter((name) => !registry.generators.has(name));
  for (const name of [...dropped, ...unregistered]) delete definition.generators[name];

  const skipped = [
    ...new Set([...(definition.skipped ?? []).filter((name) => !only?.includes(name)), ...skip]),
  ];
  const wanted = (only ?? template).filter((name) => !skipped.includes(name));
  refuseSkippedNeeds(registry, wanted, skip, definition);
  for (const name of wanted) {
    const given = Object.entries(inputs?.[name] ?? {}).filter(([, value]) => value !== undefined);
    const use = (definition.generators[name] ??= {});
    if (given.length > 0) use.inputs = { ...use.inputs, ...Object.fromEntries(given) };
  }
  const stillSkipped = skipped.filter(
    (name) => registry.generators.has(name) && !(name in definition.generators),
  );
  definition.skipped = stillSkipped.length > 0 ? stillSkipped : undefined;
  if (!only) {
    delete definition.placeholder;
    definition.wholeTemplate = true;
  }
  return only ? wanted : Object.keys(definition.generators).filter((name) => !skip.includes(name));
}
