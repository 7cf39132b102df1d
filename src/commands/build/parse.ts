import type { Catalog, FieldDefinition } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import type { Settings } from '../../core/fields/other-tools/shorthands.js';
import { checkDistinct } from '../../core/fields/parse.js';
import { readField, type ReadContext, type ReadField } from '../../core/fields/read.js';
import { excerpt, splitOutside } from '../../core/fields/scanner.js';
import { splitFields, type TypedField } from '../../core/fields/split.js';
import { LIMITS } from '../../core/limits.js';
import { checkWords, parseName } from '../../core/names.js';
import type { Registry } from '../../core/registry.js';
import { findExactly } from '../../core/resources/lookup.js';
import type { MakeRequest } from '../make/request.js';
import { DRAFT_EXAMPLE, SPLIT_HINT } from './file.js';
import { readOptions } from './options.js';
import type { Entry, Outline } from './outline.js';

export interface DraftModel {
  request: MakeRequest;
  offset: number;
  /** Where each field stands, by its key. */
  fieldOffsets: Map<string, number>;
  notices: string[];
}

const OPTIONS = '$options';
/** Top-level keys that are there for an editor, or to hold anchors. */
const FREE_KEY = /^(x-|\.|\$schema$)/;

/** Blueprint's mappings inside a model, with how we say the same. */
const BLUEPRINT_KEYS: Readonly<Record<string, string>> = {
  relationships: 'Write each relation as a field, as in comments: hasMany',
  indexes: 'Put an index on its field, as in slug: string:unique. None spans several fields.',
  meta: `Give options under ${OPTIONS}, as in ${OPTIONS}: { table: posts }`,
};

function typedField(key: string, words: string): TypedField {
  const text = words === '' ? key : `${key}:${words}`;
  // The commas of Blueprint's enum:draft,live are between values.
  if (/(^|\s)(enum|set):\s*[^\p{Lu}\s]|(^|\s)enum:\w+,\S/u.test(words))
    return { text, parts: splitOutside(text, ':,'), isAlone: true };
  const [field, other] = splitFields([`${key}:${words}`]);
  if (field && !other) return { ...field, text, isAlone: true };
  throw inputError(
    `${excerpt(words)} is more than one field.`,
    'Give each field a line of its own, with colons between its modifiers.',
  );
}

function readEntry(outline: Outline, entry: Entry, context: ReadContext): ReadField {
  const { key, offset, value } = entry;
  const words = outline.text(value);
  if (key.startsWith('$'))
    throw outline.error(offset, `There is no "${key}".`, `Did you mean "${OPTIONS}"?`);
  if (words === undefined) {
    const hint = Object.hasOwn(BLUEPRINT_KEYS, key)
      ? BLUEPRINT_KEYS[key]
      : `Write it as in --fields: ${key}: string(80):unique`;
    throw outline.error(offset, `"${key}" takes a type, not a list or a mapping.`, hint);
  }
  outline.at(offset, () => checkWords(key.replace(/\s*\?$/, ''), 'field name'));
  const at = words === '' ? offset : outline.offsetOf(value, offset);
  return outline.at(at, () => readField(typedField(key, words), context));
}

function readModel(
  outline: Outline,
  entry: Entry,
  registry: Registry,
  catalog: Catalog,
): DraftModel {
  const { key, offset, value } = entry;
  const { fullName: name } = outline.at(offset, () => parseName(key));
  const entries = outline.text(value) === '' ? [] : outline.entries(value);
  if (!entries) {
    const hint = `Put each on a line of its own:\n${DRAFT_EXAMPLE}`;
    throw outline.error(offset, `${name} takes a mapping of fields to their types.`, hint);
  }
  const model: DraftModel = { request: { name }, offset, fieldOffsets: new Map(), notices: [] };
  const context = { types: registry.types, stored: findExactly(catalog, name) };
  const fields = new Map<string, FieldDefinition>();
  const amongFields: Settings = {};
  if (/::|\./.test(key)) model.notices.push(`"${key}" is read as ${name}.`);
  for (const each of entries) {
    if (each.key === OPTIONS) {
      Object.assign(model.request, readOptions(outline, each, registry));
      continue;
    }
    const { field, settings, notices } = readEntry(outline, each, context);
    model.notices.push(...notices.map((notice) => `${name}: ${notice}`));
    Object.assign(amongFields, settings);
    if (!field) continue;
    const twin = fields.get(field.key.toLowerCase());
    if (twin) outline.at(each.offset, () => checkDistinct([twin, field]));
    fields.set(field.key.toLowerCase(), field);
    model.fieldOffsets.set(field.key, each.offset);
  }
  for (const [setting, value] of Object.entries(amongFields)) {
    if ((model.request[setting as keyof Settings] ?? value) === value) continue;
    const message = `${name} has "${setting}" in ${OPTIONS} and among its fields.`;
    throw outline.error(offset, message, 'Give it once.');
  }
  Object.assign(model.request, amongFields);
  // As with make:resource, a model that is given no fields keeps those that it has.
  if (fields.size > 0) model.request.fields = [...fields.values()];
  return model;
}

function modelEntries(outline: Outline): Entry[] {
  const hint = `A draft looks like this:\n${DRAFT_EXAMPLE}`;
  const top = outline.entries(outline.root) ?? [];
  const models = top.find(({ key }) => key === 'models');
  const stray = top.find(({ key }) => key !== 'models' && !FREE_KEY.test(key));
  if (stray) {
    const near = suggest(stray.key, ['models']);
    const message = `A draft has "models" at its top, and no "${stray.key.slice(0, 60)}".`;
    throw outline.error(stray.offset, message, near.startsWith('Did') ? near : hint);
  }
  const entries = models && outline.entries(models.value);
  if (!entries?.length) throw outline.error(models?.offset ?? 0, 'There are no models.', hint);
  const extra = entries[LIMITS.draftModels];
  if (extra) {
    const message = `A draft can have at most ${LIMITS.draftModels} models.`;
    throw outline.error(extra.offset, message, SPLIT_HINT);
  }
  return entries;
}

/** The models of a draft, each as the request that make:resource would make of it. */
export function parseDraft(
  outline: Outline,
  registry: Registry,
  catalog: Catalog = new Map(),
): DraftModel[] {
  const seen = new Set<string>();
  return modelEntries(outline).map((entry) => {
    const model = readModel(outline, entry, registry, catalog);
    const { name } = model.request;
    if (seen.has(name.toLowerCase()))
      throw outline.error(entry.offset, `The model ${name} is a duplicate.`, 'Give it once.');
    seen.add(name.toLowerCase());
    return model;
  });
}
