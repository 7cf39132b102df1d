import type { Catalog, FieldDefinition, ResourceDefinition } from '../definitions.js';
import { failure, inputError, suggest } from '../errors.js';
import type { FieldTypes } from '../fields/hooks.js';
import { namesOf, parseName, segmentsOf } from '../names.js';
import type { Model } from '../resource.js';
import type { SignInTable } from '../sign-in.js';

/** Names that differ only in capitals or word breaks would be the same file on some disks. */
const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

type Found = ResourceDefinition | undefined;

export const baseName = (fullName: string): string => fullName.slice(fullName.lastIndexOf('/') + 1);

export function findExactly(catalog: Catalog, input: string): Found {
  const { fullName } = parseName(input);
  const isIt = ({ name }: ResourceDefinition): boolean => isSameName(name, fullName);
  return catalog.get(fullName) ?? [...catalog.values()].find(isIt);
}

/** Refuses `ApiKey` where APIKey exists, as it may be meant for another model. `api_key` passes. */
export function refuseOtherCase(catalog: Catalog, input: string): void {
  const { fullName, path } = parseName(input);
  const found = findExactly(catalog, input);
  if (!found || found.name === fullName || (found.path === path && input !== fullName)) return;
  // "AWS API key" has the very letters of AWSAPIKey.
  const letters = segmentsOf(input).map((segment) => namesOf(segment).pascal);
  if (letters.join('/') === found.name) return;
  throw failure(
    'conflict',
    `${fullName} differs from the resource ${found.name} only in case.`,
    `Write ${found.name} to change that one, or choose another name.`,
  );
}

/** Finds a model as a relation names it: beside `from`, at the top, or wherever it is the only one. */
export function findModel(catalog: Catalog, input: string, from?: string): Found {
  const { fullName, namespace } = parseName(input);
  if (namespace !== '') return findExactly(catalog, fullName);
  const sibling = from?.includes('/') ? from.replace(/[^/]+$/, fullName) : fullName;
  const found = findExactly(catalog, sibling) ?? findExactly(catalog, fullName);
  if (found) return found;
  const namesakes = [...catalog.keys()].filter((name) => isSameName(baseName(name), fullName));
  if (namesakes.length === 0)
    return [...catalog.values()].find(({ existing }) =>
      existing?.aliases?.some((alias) => isSameName(alias, fullName)),
    );
  if (namesakes.length === 1) return catalog.get(namesakes[0] ?? '');
  const hint = `Name it in full: ${namesakes.join(' or ')}.`;
  throw inputError(`More than one model is called ${fullName}.`, hint);
}

export function requireModel(catalog: Catalog, input: string): ResourceDefinition {
  const found = findModel(catalog, input);
  if (found) return found;
  const { fullName } = parseName(input);
  const make = `Run stubsmith make:resource ${fullName}.`;
  const hint = catalog.size > 0 ? suggest(fullName, catalog.keys()) : make;
  throw inputError(`There is no resource ${fullName}.`, hint);
}

export const OWNER_MODELS = { user: 'User', team: 'Team' } as const;

export function signInModel(catalog: Catalog, table: SignInTable): Found {
  return [...catalog.values()].find(({ existing }) => existing?.signIn === table);
}

export function ownerOf(catalog: Catalog, { scope }: Pick<ResourceDefinition, 'scope'>): Found {
  if (scope === 'none') return undefined;
  const theirs = signInModel(catalog, scope === 'user' ? 'users' : 'organizations');
  return theirs ?? findModel(catalog, OWNER_MODELS[scope]);
}

/** A relation, with the resource that declares it. */
export interface Link {
  from: ResourceDefinition;
  field: FieldDefinition;
}

/** The rest of the catalog, as the code that works out one resource sees it. */
export interface Surroundings {
  types: FieldTypes;
  definition: (name: string | undefined) => ResourceDefinition;
  model: (name: string | undefined) => Model;
  incoming: (name: string) => readonly Link[];
}

/** The full name of the model that a field points at. An enum's `target` is no model. */
export function modelOf(field: FieldDefinition): string | undefined {
  return field.type === 'enum' ? undefined : field.target;
}

/** The relations that point at each model. */
export function incomingLinks(catalog: Catalog): Map<string, Link[]> {
  const links = new Map<string, Link[]>();
  for (const from of [...catalog.values()].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    for (const field of from.fields) {
      const target = modelOf(field);
      if (target === undefined) continue;
      if (!links.has(target)) links.set(target, []);
      links.get(target)?.push({ from, field });
    }
  }
  return links;
}

/** The models that a resource's own code refers to: its relations' targets, and its owner. */
export function modelsUsedBy(catalog: Catalog, definition: ResourceDefinition): string[] {
  const names = [...definition.fields.map(modelOf), ownerOf(catalog, definition)?.name];
  return [...new Set(names.filter((name) => name !== undefined))];
}
