import type { Inputs, InputValues } from '../../core/command.js';
import { ACCESS_LEVELS, ID_KINDS, SCOPES } from '../../core/definitions.js';
import type { CommandTraits } from '../../pipeline/built-in.js';

export const NAME_INPUT = {
  name: {
    argument: true,
    required: true,
    format: 'name',
    description: 'The name, such as Post or Content/Post',
  },
} as const satisfies Inputs;

export const FIELD_INPUTS = {
  field: {
    argument: true,
    type: 'list',
    format: 'fields',
    description: 'Fields, as separate arguments',
  },
  fields: {
    type: 'list',
    format: 'fields',
    description: 'Fields, as in "title:string,category:belongsTo"',
  },
} as const satisfies Inputs;

export const OPTIONS_INPUT = {
  options: {
    type: 'list',
    format: 'options',
    description: 'Values for stubs, as key:value,key:value',
  },
} as const satisfies Inputs;

/** What describes a resource beside its fields. Each may also be given in `--options`. */
export const SETTING_INPUTS = {
  scope: { choices: SCOPES, description: 'Who owns the rows' },
  id: { choices: ID_KINDS, description: 'The type of the primary key' },
  softDeletes: { type: 'boolean', description: 'Keep deleted rows, so that they can be restored' },
  tableName: { description: "The table's name, if not the plural of the name" },
  route: { description: 'The path below /api, if not the plural of the name' },
} as const satisfies Inputs;

/** Unlike the settings above, `access` in `--options` is a value for stubs. */
const ACCESS_INPUT = {
  access: { choices: ACCESS_LEVELS, description: 'Who may use the routes' },
} as const satisfies Inputs;

export const RESOURCE_INPUTS = {
  ...NAME_INPUT,
  ...FIELD_INPUTS,
  ...SETTING_INPUTS,
  ...ACCESS_INPUT,
  ...OPTIONS_INPUT,
} as const;

export type ResourceInputs = Partial<InputValues<typeof RESOURCE_INPUTS>> & { name: string };

/** In an empty folder, a resource starts a project of its own even if some package is above it. */
export const STARTS_PROJECT: CommandTraits = {
  rootOf: ({ cwd, root, mayLayBase }) => (mayLayBase ? cwd : root),
};
