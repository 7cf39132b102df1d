import { distance } from 'fastest-levenshtein';
import type { InputValues } from '../../core/command.js';
import type { FieldDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { parseFields } from '../../core/fields/parse.js';
import { checkInputs, parseOptions } from '../../core/inputs.js';
import { keyOf } from '../../core/names.js';
import type { ResourceRequest } from '../../core/resources/declare.js';
import type { Run } from '../../pipeline/run.js';
import { SETTING_INPUTS, type ResourceInputs } from './resource-inputs.js';

/** The fields given as arguments and with `--fields`; undefined when neither was used. */
export function fieldsOf(
  run: Run,
  { field, fields }: Pick<ResourceInputs, 'field' | 'fields'>,
): FieldDefinition[] | undefined {
  if (!field?.length && !fields?.length) return undefined;
  const parsed = parseFields([...(field ?? []), ...(fields ?? [])], run.project.registry.types);
  parsed.notices.forEach(run.notice);
  return parsed.fields;
}

export function requestOf(run: Run, inputs: ResourceInputs): ResourceRequest {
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
  if (typo !== undefined)
    run.notice(`"${typo}" is taken as a value for stubs. Did you mean "scope"?`);
  if (!inputs.access && pairs.some(([key]) => key === 'access'))
    run.notice('"access" in --options is a value for stubs. --access says who may use the routes.');
  if (inputs.scope && settings.scope && inputs.scope !== settings.scope)
    throw inputError(
      `--scope says ${inputs.scope}, and --options says ${settings.scope}.`,
      'Give it once.',
    );
  return {
    name: inputs.name,
    fields: fieldsOf(run, inputs),
    scope: inputs.scope ?? settings.scope,
    access: inputs.access,
    id: inputs.id ?? settings.id,
    softDeletes: inputs.softDeletes ?? settings.softDeletes,
    table: inputs.tableName ?? settings.tableName,
    route: inputs.route ?? settings.route,
    options: Object.fromEntries(pairs),
  };
}
