import type { FieldDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { isPlural, namesOf, parseName, singularOf } from '../names.js';
import type { Revision } from './declare.js';
import { inflectedAs } from './inflections.js';
import { baseName, findModel, OWNER_MODELS } from './lookup.js';

/** The model whose table has this name, or else whose name has this plural. */
function modelByPlural({ catalog }: Revision, word: string): ResourceDefinition | undefined {
  const { snake } = namesOf(word);
  const models = [...catalog.values()];
  const pluralOf = (model: ResourceDefinition): string =>
    inflectedAs(model, () => namesOf(baseName(model.name)).pluralSnake);
  return (
    models.find(({ table }) => table === word || table === snake) ??
    models.find((model) => pluralOf(model) === snake)
  );
}

/** The model that a word in lower case names. It may as well be a table, or a modifier that we lack. */
function modelOfWord(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
  word: string,
): ResourceDefinition | string {
  const { key, type } = field;
  const { name, fullName } = parseName(word);
  const singular = fullName.replace(/[^/]+$/, singularOf(name.pascal).pascal);
  const model =
    findModel(revision.catalog, word, definition.name) ??
    (word.includes('/') ? undefined : modelByPlural(revision, word)) ??
    findModel(revision.catalog, singular, definition.name);
  // After belongsToMany a plural may as well be the pivot table, or Laravel's withTimestamps.
  const isTable = type === 'belongsTo' && isPlural(name) && !/\p{Lu}|timestamps$/u.test(word);
  const isPlain =
    isTable || Object.hasOwn(OWNER_MODELS, word) || singularOf(key).pascal === singular;
  if (!model && !isPlain) {
    throw inputError(
      `"${word}" on "${key}" is no modifier, and names no model or table.`,
      `Write ${key}:${type} without it. For a new model, give it a capital: ${key}:${type}:${singular}.`,
    );
  }
  const meant = model?.name ?? singular;
  if (meant !== fullName || !model)
    revision.notice(`"${word}" on "${key}" is read as the model ${meant}.`);
  return model ?? singular;
}

/** The model that a relation points at, or the name of one that is still to be made. */
export function wantedModel(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
): ResourceDefinition | string {
  const { key, type, target } = field;
  const find = (name: string): ResourceDefinition | undefined =>
    findModel(revision.catalog, name, definition.name);
  if (target === undefined && !type.endsWith('Many')) return find(key) ?? key;
  if (target === undefined) {
    const singular = singularOf(key).pascal;
    const model = find(singular) ?? find(key);
    const byPlural = model ? undefined : modelByPlural(revision, key);
    if (byPlural)
      revision.notice(`"${key}" points at ${byPlural.name}, whose table is ${byPlural.table}.`);
    return model ?? byPlural ?? singular;
  }
  const settled = revision.stored
    .get(definition.name)
    ?.fields.find((old) => old.key === key)?.target;
  if (target === settled) return revision.catalog.get(target) ?? find(target) ?? target;
  return /^\p{Ll}/u.test(target)
    ? modelOfWord(revision, definition, field, target)
    : (find(target) ?? target);
}
