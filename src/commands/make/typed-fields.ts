import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import type { Settings } from '../../core/fields/other-tools/shorthands.js';
import { checkDistinct } from '../../core/fields/parse.js';
import { readField } from '../../core/fields/read.js';
import { splitFields } from '../../core/fields/split.js';
import { namesOf, segmentsOf } from '../../core/names.js';
import { inflectedAs } from '../../core/resources/inflections.js';
import type { Report } from '../../pipeline/report.js';
import type { Workspace } from '../../pipeline/workspace.js';
import type { ResourceInputs } from './inputs.js';

/** What the words after a name say. Some that stand among the fields are options of the resource. */
export interface TypedFields extends Settings {
  /** Undefined where no field was given. */
  fields?: FieldDefinition[];
  table?: string;
}

/** The tables that Phoenix would be given for a model: `posts` and `blog_posts` for Blog/Post. */
function pluralsOf(name: string, stored: ResourceDefinition | undefined): string[] {
  const segments = segmentsOf(name);
  const plurals = (): string[] =>
    [segments.at(-1) ?? '', segments.join(' ')].map((text) => namesOf(text).pluralSnake);
  return stored ? inflectedAs(stored, plurals) : plurals();
}

/** Takes Phoenix's second argument, the table, from the front of the fields. */
function takeTable(
  { notice }: Report,
  name: string,
  words: string[],
  stored: ResourceDefinition | undefined,
): string | undefined {
  const [first = '', second = ''] = words;
  if (
    /^\p{Lu}[\p{L}\d]*$/u.test(first) &&
    pluralsOf(`${name}/${first}`, undefined).includes(second)
  ) {
    throw inputError(
      `"${name} ${first} ${second}" looks like Phoenix's context, model and table.`,
      `Write ${name}/${first} ${second}. For a field called ${first}, give its type: ${first}:string.`,
    );
  }
  if (!pluralsOf(name, stored).includes(first)) return undefined;
  if (stored?.fields.some(({ column }) => column === first)) {
    notice(`${stored.name} has "${first}" already, so it keeps its stored reading: a field.`);
    return undefined;
  }
  notice(`"${first}" is read as the table's name. For a field, write ${first}:string.`);
  return words.shift();
}

/** Reads the fields given as arguments and with `--fields`. `stored` is their resource, if it exists. */
export function readTypedFields(
  { project, report }: Workspace,
  inputs: ResourceInputs,
  stored: ResourceDefinition | undefined,
): TypedFields {
  const words = [...(inputs.field ?? [])];
  // Only a command that takes --table-name makes a table.
  const table = 'tableName' in inputs ? takeTable(report, inputs.name, words, stored) : undefined;
  const lists = [...words, ...(inputs.fields ?? [])];
  const typed = splitFields(lists);
  const read = typed.map((each) => readField(each, { types: project.registry.types, stored }));
  read.flatMap(({ notices }) => notices).forEach(report.notice);

  const fields = read.flatMap(({ field }) => field ?? []);
  checkDistinct(fields);
  const settings = Object.assign({}, ...read.map((each) => each.settings)) as Settings;
  // Options alone leave a resource's fields as they are, while an empty list takes them away.
  const givesFields = fields.length > 0 || (lists.length > 0 && typed.length === 0);
  return { ...settings, table, fields: givesFields ? fields : undefined };
}
