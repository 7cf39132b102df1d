import { isDeepStrictEqual } from 'node:util';
import type { GeneratorUse, ResourceDefinition } from '../../core/definitions.js';
import { failure } from '../../core/errors.js';
import { take, withNeeds } from '../../core/registry.js';
import {
  callerModel,
  holdsAccounts,
  mayNeedCaller,
  withOtherCallers,
} from '../../core/resources/access.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { isDoneByHand } from '../../core/resources/existing.js';
import { incomingLinks, modelOf, ownerOf } from '../../core/resources/lookup.js';
import { isOwnerModel, OWNER_GENERATORS } from '../../core/resources/related-models.js';
import { freePath } from '../../project/survey/places.js';
import { destinationOf, sharingOf } from '../destinations.js';
import type { Project } from '../project.js';

/** Of two generators with one destination, the second would overwrite the first one's file with --force. */
function refuseSameFile(project: Project, uses: [string, GeneratorUse][]): void {
  const writers = new Map<string, string>();
  for (const [name, { file }] of uses) {
    const generator = project.registry.generators.get(name)?.value;
    if (file === undefined || !generator?.stub || generator.run || sharingOf(project, generator))
      continue;
    const other = writers.get(file);
    if (other !== undefined) {
      throw failure(
        'invalid-config',
        `The generators "${other}" and "${name}" would both write ${file}.`,
        'Give one of them another destination.',
      );
    }
    writers.set(file, name);
  }
}

/** Puts a resource's generators in order with their needs, and gives each its destination. */
function completeResource(
  project: Project,
  revision: Revision,
  name: string,
  relocate: boolean,
): ResourceDefinition {
  const { registry } = project;
  const definition = editable(revision, { name });
  const used = Object.keys(definition.generators);
  const gone = used.find((generator) => !registry.generators.has(generator));
  if (gone !== undefined) {
    throw failure(
      'unknown-generator',
      `${name} was made with the generator "${gone}", which is no longer registered.`,
      `Register it again, or drop it and its files: stubsmith make:resource ${name} --skip ${gone}`,
    );
  }
  const uses = withNeeds(registry, used).map((each): [string, GeneratorUse] => {
    const use = definition.generators[each] ?? {};
    if (isDoneByHand(definition, each) || (use.file !== undefined && !relocate)) return [each, use];
    const { value } = take(registry.generators, each, 'generator');
    const file = destinationOf(project, value, definition, use.inputs);
    // The feature of a table that the user wrote may have a file of that name already.
    const mayBeTaken = file && definition.existing?.source && !sharingOf(project, value);
    return [each, { ...use, file: mayBeTaken ? freePath(project.tree, file, use.file) : file }];
  });
  refuseSameFile(project, uses);
  definition.generators = Object.fromEntries(uses);
  // A User made by version 0.1 has no `access`, and so no guard. It gets both with its first password or policy.
  const stored = revision.stored.get(name);
  if (holdsAccounts(definition) && !(stored && holdsAccounts(stored))) definition.access ??= 'open';
  return definition;
}

/** A User or Team that is there only to own rows gets no more generators than that takes. */
function allowedFor(related: ResourceDefinition, needs: string[], onlyAsOwner: boolean): string[] {
  if (onlyAsOwner) return needs.filter((need) => OWNER_GENERATORS.includes(need));
  return (related.placeholder && isOwnerModel(related.name)) || related.existing?.source
    ? needs.filter((need) => need !== 'policy')
    : needs;
}

/** Gives these resources, and the models that they point at, every generator that their code needs. */
export function completeGenerators(
  project: Project,
  revision: Revision,
  names: readonly string[],
  relocated: readonly string[],
): void {
  const incoming = incomingLinks(revision.catalog);
  const morphTargets = (name: string): string[] =>
    (incoming.get(name) ?? [])
      .filter(({ field }) => field.type === 'morphMany')
      .map(({ from }) => from.name);
  // A morphMany gives the model that holds the morphTo a new target, which must meet its needs.
  const holders = names
    .flatMap((name) => revision.catalog.get(name)?.fields ?? [])
    .flatMap((field) => (field.type === 'morphMany' && modelOf(field)) || []);
  const user = callerModel(revision.catalog);
  // Once there is a User, the tests of guarded resources sign in as one, which takes its factory.
  const signingIn = user ? withOtherCallers(revision.catalog, revision.stored) : [];
  const queue = new Set([...names, ...holders, ...signingIn]);
  for (const name of queue) {
    queue.delete(name);
    const definition = completeResource(project, revision, name, relocated.includes(name));
    const needs = Object.keys(definition.generators).flatMap(
      (generator) => project.registry.generators.get(generator)?.value.needsOfRelated ?? [],
    );
    const targets = [...definition.fields.map(modelOf), ...morphTargets(name)];
    const owners = [
      user && mayNeedCaller(revision.catalog, definition) ? user : undefined,
      ownerOf(revision.catalog, definition),
    ];
    for (const relatedName of new Set([...targets, ...owners.map((owner) => owner?.name)])) {
      const related = revision.catalog.get(relatedName ?? '');
      if (!related) continue;
      const missing = allowedFor(related, needs, !targets.includes(relatedName)).filter(
        (need) => !(need in related.generators),
      );
      if (missing.length === 0) continue;
      const { generators } = editable(revision, related);
      for (const need of missing) generators[need] = {};
      queue.add(related.name);
    }
  }
}

/** The resources whose definition differs from the stored one. */
export function changedDefinitions({ catalog, stored }: Revision): ResourceDefinition[] {
  const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value ?? null));
  return [...catalog.values()].filter((definition) => {
    const old = stored.get(definition.name);
    return definition !== old && !isDeepStrictEqual(plain(definition), plain(old));
  });
}
