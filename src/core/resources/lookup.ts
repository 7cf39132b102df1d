import type { Catalog, FieldDefinition, ResourceDefinition } from '../definitions.js';
import { failure, inputError, suggest } from '../errors.js';
import { namesOf, parseName, segmentsOf } from '../names.js';

/** Names that differ only in capitals or word breaks would be the same file on some disks. */
const spelling = (name: string): string => name.toLowerCase();

export const baseName = (fullName: string): string => fullName.slice(fullName.lastIndexOf('/') + 1);

export function findExactly(catalog: Catalog, input: string): ResourceDefinition | undefined {
  const { fullName } = parseName(input);
  return (
    catalog.get(fullName) ??
    [...catalog.values()].find(({ name }) => spelling(name) === spelling(fullName))
  );
}

/** `api_key` may stand for APIKey. `ApiKey` and `Apikey` may as well be meant for another model. */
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
export function findModel(
  catalog: Catalog,
  input: string,
  from?: string,
): ResourceDefinition | undefined {
  const { fullName, namespace } = parseName(input);
  if (namespace !== '') return findExactly(catalog, fullName);
  const sibling = from?.includes('/') ? from.replace(/[^/]+$/, fullName) : fullName;
  const found = findExactly(catalog, sibling) ?? findExactly(catalog, fullName);
  if (found) return found;
  const namesakes = [...catalog.values()].filter(
    ({ name }) => spelling(baseName(name)) === spelling(fullName),
  );
  if (namesakes.length > 1) {
    const names = namesakes.map(({ name }) => name).join(' or ');
    throw inputError(`More than one model is called ${fullName}.`, `Name it in full: ${names}.`);
  }
  return namesakes[0];
}

export function requireModel(catalog: Catalog, input: string): ResourceDefinition {
  const found = findModel(catalog, input);
  if (found) return found;
  const { fullName } = parseName(input);
  const hint =
    catalog.size > 0
      ? suggest(fullName, catalog.keys())
      : `Run stubsmith make:resource ${fullName}.`;
  throw inputError(`There is no resource ${fullName}.`, hint);
}

export const OWNER_MODELS = { user: 'User', team: 'Team' } as const;

export function ownerOf(
  catalog: Catalog,
  { scope }: Pick<ResourceDefinition, 'scope'>,
): ResourceDefinition | undefined {
  return scope === 'none' ? undefined : findModel(catalog, OWNER_MODELS[scope]);
}

export interface Link {
  from: ResourceDefinition;
  field: FieldDefinition;
}

/** The full name of the model that a field points at. An enum's `target` is no model. */
export function modelOf(field: FieldDefinition): string | undefined {
  return field.type === 'enum' ? undefined : field.target;
}

/** The relations that point at each model. */
export function incomingLinks(catalog: Catalog): Map<string, Link[]> {
  const links = new Map<string, Link[]>();
  for (const name of [...catalog.keys()].sort()) {
    const from = catalog.get(name);
    for (const field of from?.fields ?? []) {
      const target = modelOf(field);
      if (!from || target === undefined) continue;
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
