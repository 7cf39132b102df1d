import type { FieldDefinition } from '../../../core/definitions.js';
import { inputError, suggest } from '../../../core/errors.js';
import { checkDistinct, parseFields } from '../../../core/fields/parse.js';
import { excerpt } from '../../../core/fields/scanner.js';
import { LIMITS } from '../../../core/limits.js';
import { checkWords, parseName } from '../../../core/names.js';
import type { Registry } from '../../../core/registry.js';
import type { MakeRequest } from '../../../pipeline/make.js';
import { DRAFT_EXAMPLE } from './file.js';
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

function readField(
  outline: Outline,
  { key, offset, value }: Entry,
  { types }: Registry,
): { field: FieldDefinition; notices: string[] } {
  const words = outline.text(value);
  if (key.startsWith('$'))
    throw outline.error(offset, `There is no "${key}".`, `Did you mean "${OPTIONS}"?`);
  if (words === undefined) {
    const hint = `Write it as in --fields: ${key}: string(80):unique`;
    throw outline.error(offset, `"${key}" takes a type, not a list or a mapping.`, hint);
  }
  outline.at(offset, () => checkWords(key.replace(/\s*\?$/, ''), 'field name'));
  return outline.at(words === '' ? offset : outline.offsetOf(value, offset), () => {
    const { fields, notices } = parseFields([`${key}:${words}`], types);
    const [field, other] = fields;
    if (field && !other) return { field, notices };
    throw inputError(
      `${excerpt(words)} is more than one field.`,
      'Give each field a line of its own, with colons between its modifiers.',
    );
  });
}

function readModel(outline: Outline, entry: Entry, registry: Registry): DraftModel {
  const { key, offset, value } = entry;
  const { fullName: name } = outline.at(offset, () => parseName(key));
  const entries = outline.text(value) === '' ? [] : outline.entries(value);
  if (!entries) {
    const hint = `Put each on a line of its own:\n${DRAFT_EXAMPLE}`;
    throw outline.error(offset, `${name} takes a mapping of fields to their types.`, hint);
  }
  const model: DraftModel = { request: { name }, offset, fieldOffsets: new Map(), notices: [] };
  const fields = new Map<string, FieldDefinition>();
  for (const each of entries) {
    if (each.key === OPTIONS) {
      Object.assign(model.request, readOptions(outline, each, registry));
      continue;
    }
    const { field, notices } = readField(outline, each, registry);
    const twin = fields.get(field.key.toLowerCase());
    if (twin) outline.at(each.offset, () => checkDistinct([twin, field]));
    fields.set(field.key.toLowerCase(), field);
    model.fieldOffsets.set(field.key, each.offset);
    model.notices.push(...notices.map((notice) => `${name}: ${notice}`));
  }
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
    throw outline.error(extra.offset, message, 'Split it, and build each part.');
  }
  return entries;
}

/** The models of a draft, each as the request that make:resource would make of it. */
export function parseDraft(outline: Outline, registry: Registry): DraftModel[] {
  const seen = new Set<string>();
  return modelEntries(outline).map((entry) => {
    const model = readModel(outline, entry, registry);
    const { name } = model.request;
    if (seen.has(name.toLowerCase()))
      throw outline.error(entry.offset, `The model ${name} is a duplicate.`, 'Give it once.');
    seen.add(name.toLowerCase());
    return model;
  });
}
