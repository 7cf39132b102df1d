import type { Inputs, InputValue, InputValues } from '../../core/command.js';
import { ACCESS_LEVELS, type Access } from '../../core/definitions.js';
import { nearest, suggest } from '../../core/errors.js';
import { checkInputs } from '../../core/inputs.js';
import { keyOf } from '../../core/names.js';
import { take, type Registry } from '../../core/registry.js';
import { parseRoute, parseTableName } from '../../core/resources/identifiers.js';
import { SETTING_INPUTS } from '../make/inputs.js';
import type { MakeRequest } from '../make/request.js';
import type { Entry, Outline } from './outline.js';

const SETTINGS = {
  ...SETTING_INPUTS,
  template: {},
  only: { type: 'list' },
  skip: { type: 'list' },
} as const satisfies Inputs;

type Settings = InputValues<typeof SETTINGS>;
type Options = Omit<MakeRequest, 'name'>;

function checkSetting(name: string, value: string, registry: Registry): InputValue {
  const settings = checkInputs(SETTINGS, { [name]: value }) as Settings;
  const { tableName, route, template, only = [] } = settings;
  if (tableName !== undefined) parseTableName(tableName);
  if (route !== undefined) parseRoute(route);
  if (template !== undefined) take(registry.templates, template, 'template');
  for (const generator of only) take(registry.generators, generator, 'generator');
  return settings[name as keyof Settings];
}

function valueOf(outline: Outline, { key, offset, value }: Entry): string {
  const words = (outline.items(value) ?? [value]).map((item) => outline.text(item));
  if (words.includes(undefined))
    throw outline.error(offset, `"${key}" takes a word, or a list of words.`);
  return words.join(',');
}

function entriesOf(outline: Outline, { key, offset, value }: Entry): Entry[] {
  const entries = outline.text(value) === '' ? [] : outline.entries(value);
  if (entries) return entries;
  throw outline.error(offset, `${key} takes a mapping.`, `Write ${key}: { scope: user }.`);
}

/** Reads `$options`: the flags of make:resource, and values for stubs as `--options` gives them. */
export function readOptions(outline: Outline, entry: Entry, registry: Registry): Options {
  const settings: Partial<Settings> & { access?: Access } = {};
  const options: [string, string][] = [];
  for (const option of entriesOf(outline, entry)) {
    const { key, offset } = option;
    const name = key === 'table' ? 'tableName' : keyOf(key);
    if (name === 'options') {
      for (const one of entriesOf(outline, option)) options.push([one.key, valueOf(outline, one)]);
      continue;
    }
    const value = valueOf(outline, option);
    const level = ACCESS_LEVELS.find((each) => each === value);
    if (name === 'access' && level) settings.access = level;
    else if (Object.hasOwn(SETTINGS, name)) {
      const at = outline.offsetOf(option.value, offset);
      const checked = outline.at(at, () => checkSetting(name, value, registry));
      Object.assign(settings, { [name]: checked });
    } else if (nearest(name, Object.keys(SETTINGS)) !== undefined) {
      // A misspelt scope would leave the routes open, so it must not pass as a value for stubs.
      const hint = `${suggest(name, Object.keys(SETTINGS))} A value for stubs can go under "options:".`;
      throw outline.error(offset, `There is no option "${key}".`, hint);
    } else options.push([key, value]);
  }
  const { tableName: table, ...rest } = settings;
  return { ...rest, table, options: Object.fromEntries(options) };
}
