import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import type { Files } from '../../core/files.js';
import type { FoundTable } from '../../core/found-tables.js';
import { namesOf, singularOf } from '../../core/names.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import type { MakeRequest } from '../make/request.js';
import { credentialsOf } from './credentials.js';

// The tables that people sign in with, and the little of them that others may see.

interface Judged {
  name: string;
  columns: readonly { name: string }[];
}

const USERS = /(^|_)users?(_(account|profile)s?)?$/;
const PEOPLE = /(^|_)(account|member|profile|person|admin|administrator|staff|login|identity)$/;
const CONTACT = /(^|_)(e_?mail|phone|mobile)(_|$)/;
const LOGIN = /^(user_?name|login|handle)$/;
const PASSWORD = /(^|_)(password|passwd|pass_?hash|pw_?hash)(_|$)/;
/** The user's id at an identity provider, which then keeps the password. */
const PROVIDER_ID = /^(clerk|auth0?|supabase|firebase|cognito|workos|kinde)_(user_)?(id|uid|sub)$/;

const NAME = /^((display|full|first|last|given|family|nick|pen|screen|sur)_?)?name$/;
const IMAGE = /^(profile_)?(image|img|avatar|picture|photo|pic)(_(url|uri|path))?$/;

const snake = (name: string): string => namesOf(name).snake;

/** Whether people sign in with the rows of a table, as far as its names show. */
export function holdsPeople({ name, columns }: Judged): boolean {
  const has = (word: RegExp): boolean => columns.some((column) => word.test(snake(column.name)));
  if (USERS.test(snake(name)) || has(PROVIDER_ID)) return true;
  if (has(PASSWORD)) return has(CONTACT) || has(LOGIN);
  return has(CONTACT) && PEOPLE.test(singularOf(name).snake);
}

/** All but the key, the name and the image. A login name is shown only where there is no other. */
function personalFields(fields: readonly FieldDefinition[]): FieldDefinition[] {
  const called = (word: RegExp): FieldDefinition[] =>
    fields.filter(({ key, column }) => word.test(snake(key)) || word.test(snake(column)));
  const names = called(NAME);
  const shown = [...(names.length > 0 ? names : called(/^(user_?name|handle)$/)), ...called(IMAGE)];
  return fields.filter((field) => !field.existing?.primary && !shown.includes(field));
}

export function hidePersonalFields({ fields, existing }: ResourceDefinition): void {
  for (const field of personalFields(fields)) field.hidden = true;
  if (existing) existing.isPersonal = true;
}

/** A table of people that the user wrote, and that version 0.1 read with all its columns shown. */
function showsAllOfPeople({ table, fields, existing }: ResourceDefinition): boolean {
  const columns = fields.map(({ column }) => ({ name: column }));
  return (
    existing?.source !== undefined && !existing.isPersonal && holdsPeople({ name: table, columns })
  );
}

/** Names what the transformer of such a table still gives away. */
export function personalDataWarnings(definition: ResourceDefinition, files: Files): string[] {
  const { name, fields, generators } = definition;
  const file = generators.transformer?.file;
  if (file === undefined || !showsAllOfPeople(definition)) return [];
  const words = new Set(files.read(file)?.match(/(?<=\.)[\p{L}\d_$]+/gu));
  const served = personalFields(fields)
    .filter(({ hidden, key }) => !hidden && !/^(created|updated)At$/.test(key))
    .map(({ key, existing }) => existing?.foreignKey?.key ?? key)
    .filter((key) => words.has(key));
  if (served.length === 0) return [];
  return [
    `Whoever can include a ${name} sees its ${served.join(', ')}. Take them out of ${file}, or leave only the key, name and image with: stubsmith make:transformer ${name} --force`,
  ];
}

/** The cure that those warnings name: a transformer that is asked for with `--force` gets today's default. */
export function narrowTransformers(revision: Revision, requests: readonly MakeRequest[]): void {
  for (const { name, only } of requests) {
    const known = findExactly(revision.catalog, name);
    if (known && only?.includes('transformer') && showsAllOfPeople(known))
      hidePersonalFields(editable(revision, known));
  }
}

/** Whether a table of people keeps their credentials in another, as Better Auth and Auth.js do. */
export function hasSessions(name: string, tables: ReadonlyMap<string, FoundTable>): boolean {
  const table = tables.get(name);
  if (!table?.columns.some((column) => CONTACT.test(snake(column.name))) || !holdsPeople(table))
    return false;
  return [...tables.values()].some(
    (other) =>
      other.foreignKeys.some((key) => key.table === name) &&
      credentialsOf(other, tables).length > 0,
  );
}
