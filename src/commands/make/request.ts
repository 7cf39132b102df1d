import { distance } from 'fastest-levenshtein';
import type { InputValue, InputValues } from '../../core/command.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { checkInputs, parseOptions } from '../../core/inputs.js';
import { keyOf, parseName, segmentsOf } from '../../core/names.js';
import type { ResourceRequest, Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { SETTING_INPUTS, type ResourceInputs } from './inputs.js';
import { readTypedFields } from './typed-fields.js';

export interface MakeRequest extends ResourceRequest {
  /** These generators instead of the template's. */
  only?: readonly string[];
  skip?: readonly string[];
  /** The inputs of each generator. */
  inputs?: Record<string, Record<string, InputValue>>;
}

/** An option may be given as a flag and among the fields, as long as both say the same. */
function agreed<T>(flag: string, given: T | undefined, amongFields: T | undefined): T | undefined {
  if (given === undefined || amongFields === undefined || given === amongFields)
    return given ?? amongFields;
  throw inputError(
    `${flag} says ${String(given)}, and the fields say ${String(amongFields)}.`,
    'Give it once.',
  );
}

/** The resource that a command's name stands for, with or without a generator's suffix. */
export function storedFor(
  { catalog }: Revision,
  name: string,
  suffix?: string,
): ResourceDefinition | undefined {
  // No model starts with a digit, while a plain generator's name may.
  if (segmentsOf(name).some((segment) => !/^[\s_-]*\p{L}/u.test(segment))) return undefined;
  return findExactly(catalog, name) ?? findExactly(catalog, parseName(name, suffix).fullName);
}

export function requestOf(
  workspace: Workspace,
  inputs: ResourceInputs,
  stored: ResourceDefinition | undefined,
): ResourceRequest {
  const { notice } = workspace.report;
  const pairs = Object.entries(parseOptions(inputs.options ?? []));
  const isSetting = ([key]: [string, string]): boolean => Object.hasOwn(SETTING_INPUTS, keyOf(key));
  const asSettings = Object.fromEntries(
    pairs.filter(isSetting).map(([key, value]) => [keyOf(key), value]),
  );
  const settings = checkInputs(SETTING_INPUTS, asSettings) as InputValues<typeof SETTING_INPUTS>;
  // A misspelt or contradicted scope could leave the routes open.
  const typo = pairs.find(
    (pair) => !isSetting(pair) && distance(pair[0].toLowerCase(), 'scope') === 1,
  )?.[0];
  if (typo !== undefined) notice(`"${typo}" is taken as a value for stubs. Did you mean "scope"?`);
  if (!inputs.access && pairs.some(([key]) => key === 'access'))
    notice('"access" in --options is a value for stubs. --access says who may use the routes.');
  if (inputs.scope && settings.scope && inputs.scope !== settings.scope)
    throw inputError(
      `--scope says ${inputs.scope}, and --options says ${settings.scope}.`,
      'Give it once.',
    );
  // Other tools write folders as Admin::Post or Admin.Post.
  if (/::|\./.test(inputs.name) && !/(^|:|\/)\d/.test(inputs.name))
    notice(`"${inputs.name}" is read as ${parseName(inputs.name).fullName}.`);
  const typed = readTypedFields(workspace, inputs, stored);
  const softDeletes = inputs.softDeletes ?? settings.softDeletes;
  return {
    name: inputs.name,
    fields: typed.fields,
    scope: inputs.scope ?? settings.scope,
    access: inputs.access,
    id: agreed('--id', inputs.id ?? settings.id, typed.id),
    softDeletes: agreed('--soft-deletes', softDeletes, typed.softDeletes),
    table: inputs.tableName ?? settings.tableName ?? typed.table,
    route: inputs.route ?? settings.route,
    options: Object.fromEntries(pairs),
  };
}
