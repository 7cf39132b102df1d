import type { ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { isPlural, namesOf, parseName, singularOf } from '../names.js';
import type { Revision } from './declare.js';
import { inflectedAs } from './inflections.js';
import { baseName, findModel, OWNER_MODELS, type Link } from './lookup.js';

/** A model, or the name of one that is still to be made. */
type Wanted = ResourceDefinition | string;

/** The model whose table has this name, or else whose name has this plural. */
function modelByPlural({ catalog }: Revision, word: string): ResourceDefinition | undefined {
  const { snake } = namesOf(word);
  const models = [...catalog.values()];
  const pluralOf = (model: ResourceDefinition): string =>
    inflectedAs(model, () => namesOf(baseName(model.name)).pluralSnake);
  const byTable = models.find(({ table }) => table === word || table === snake);
  return byTable ?? models.find((model) => pluralOf(model) === snake);
}

/** The model that a word in lower case names. The word may also be a table, or a modifier that we lack. */
function modelOfWord(revision: Revision, { from, field }: Link, word: string): Wanted {
  const { key, type } = field;
  const { name, fullName } = parseName(word);
  const singular = fullName.replace(/[^/]+$/, singularOf(name.pascal).pascal);
  const model =
    findModel(revision.catalog, word, from.name) ??
    (word.includes('/') ? undefined : modelByPlural(revision, word)) ??
    findModel(revision.catalog, singular, from.name);
  // After belongsToMany a plural may as well be the pivot table, or Laravel's withTimestamps.
  const isTable = type === 'belongsTo' && isPlural(name) && !/\p{Lu}|timestamps$/u.test(word);
  const isPlain =
    isTable || Object.hasOwn(OWNER_MODELS, word) || singularOf(key).pascal === singular;
  if (!model && !isPlain) {
    const hint = `Write ${key}:${type} without it. For a new model, give it a capital: ${key}:${type}:${singular}.`;
    throw inputError(`"${word}" on "${key}" is no modifier, and names no model or table.`, hint);
  }
  const meant = model?.name ?? singular;
  if (meant !== fullName || !model)
    revision.notice(`"${word}" on "${key}" is read as the model ${meant}.`);
  return model ?? singular;
}

/** The model that a relation points at. */
export function wantedModel(revision: Revision, link: Link): Wanted {
  const { from, field } = link;
  const { key, type, target } = field;
  const find = (name: string): ResourceDefinition | undefined =>
    findModel(revision.catalog, name, from.name);
  if (target === undefined && !type.endsWith('Many')) return find(key) ?? key;
  if (target === undefined) {
    const singular = singularOf(key).pascal;
    const model = find(singular) ?? find(key);
    const byPlural = model ? undefined : modelByPlural(revision, key);
    if (byPlural)
      revision.notice(`"${key}" points at ${byPlural.name}, whose table is ${byPlural.table}.`);
    return model ?? byPlural ?? singular;
  }
  const settled = revision.stored.get(from.name)?.fields.find((old) => old.key === key)?.target;
  if (target === settled) return revision.catalog.get(target) ?? find(target) ?? target;
  return /^\p{Ll}/u.test(target) ? modelOfWord(revision, link, target) : (find(target) ?? target);
}
