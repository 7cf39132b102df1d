import type { Config } from '../config.js';
import type { Catalog, FieldDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { checkDistinct } from '../fields/parse.js';
import { isPlural, parseName, singularOf } from '../names.js';
import type { SignIn } from '../sign-in.js';
import { parseRoute, parseTableName } from './identifiers.js';
import { settleNouns } from './inflections.js';
import { findExactly } from './lookup.js';
import { chooseSymbols } from './symbols.js';

type Setting = 'template' | 'scope' | 'access' | 'id' | 'softDeletes' | 'table' | 'route';

/** What a command asks of a resource. Whatever it leaves out keeps its stored or default value. */
export type ResourceRequest = Pick<ResourceDefinition, 'name'> &
  Partial<Pick<ResourceDefinition, Setting | 'fields' | 'options'>>;

/** The catalog as a command is changing it. */
export interface Revision {
  catalog: Catalog;
  /** The catalog as it is stored. */
  stored: Catalog;
  defaults: NonNullable<Config['defaults']>;
  /** The project's own sign-in. */
  signIn?: SignIn;
  /** What the usual name of a new table begins with. */
  tablePrefix?: string;
  notice: (text: string) => void;
  /** What the user's own schema files export tables as, once they have been read. */
  exported?: string[];
}

/** `exported` is the table's variable, where the user has declared it. */
export function newDefinition(
  revision: Revision,
  input: string,
  table: string,
  exported?: string,
): ResourceDefinition {
  const named = parseName(input);
  const { name, fullName, path } = named;
  const foreign = revision.exported?.filter((other) => other !== exported) ?? [];
  const definition: ResourceDefinition = {
    name: fullName,
    // index.ts is the file that gathers the others.
    path: path.replace(/^index$/, 'index-model'),
    symbols: chooseSymbols(named, table, revision.catalog, { exported, foreign }),
    table,
    route: name.pluralKebab,
    template: revision.defaults.template ?? 'api',
    scope: /^(User|Team)$/.test(name.pascal) ? 'none' : (revision.defaults.scope ?? 'none'),
    access: revision.defaults.access ?? 'open',
    id: revision.defaults.id ?? 'increments',
    softDeletes: false,
    fields: [],
    options: {},
    generators: {},
  };
  settleNouns(definition);
  return definition;
}

function requestedDefinition(revision: Revision, request: ResourceRequest): ResourceDefinition {
  const { name } = parseName(request.name);
  const table = parseTableName(request.table ?? (revision.tablePrefix ?? '') + name.pluralSnake);
  if (isPlural(name)) {
    const usual = singularOf(name.pascal).pascal;
    revision.notice(`Models are singular: ${usual} is usual. ${name.pascal} is kept as typed.`);
  }
  return newDefinition(revision, request.name, table);
}

/** A field given again keeps what was settled for it: its column, its model, its pivot. */
export function redefine(field: FieldDefinition, old?: FieldDefinition): FieldDefinition {
  if (!old) return field;
  if (old.type !== field.type) {
    const bothValues = ![old.type, field.type].some((type) => /^(belongsTo|morphTo)$/.test(type));
    return bothValues ? { ...field, column: old.column } : field;
  }
  const sameArgs = String(old.args) === String(field.args);
  return {
    ...field,
    column: old.column,
    target: field.target ?? (field.type === 'enum' ? undefined : old.target),
    via: sameArgs ? old.via : undefined,
    pivot: sameArgs ? old.pivot : undefined,
    existing: old.existing && {
      ...old.existing,
      storage: sameArgs ? old.existing.storage : undefined,
      default: field.default === old.default ? old.existing.default : undefined,
    },
  };
}

function replaceFields(old: FieldDefinition[], given: FieldDefinition[]): FieldDefinition[] {
  const oldByKey = new Map(old.map((field) => [field.key, field]));
  const kept = old
    .filter(({ implied, existing }) => implied || existing?.primary)
    .filter(({ key }) => !given.some((field) => field.key === key));
  return [...given.map((field) => redefine(field, oldByKey.get(field.key))), ...kept];
}

/** The columns that a resource has without being asked, with the reason. */
export function automaticColumns(definition: ResourceDefinition): Map<string, string> {
  const { existing, softDeletes, scope, fields } = definition;
  const reasons = new Map<string, string>();
  if (!existing) {
    reasons.set('id', 'every resource has it, and --id sets its type');
    reasons.set('createdAt', 'every resource has it').set('updatedAt', 'every resource has it');
  }
  if (softDeletes) reasons.set('deletedAt', '--soft-deletes adds it');
  if (scope !== 'none') reasons.set(`${scope}Id`, `--scope ${scope} adds it`);
  for (const { key, type } of fields) {
    const reason = `the relation "${key}" adds it`;
    if (type === 'belongsTo' || type === 'morphTo') reasons.set(`${key}Id`, reason);
    if (type === 'morphTo') reasons.set(`${key}Type`, reason);
  }
  return reasons;
}

export function dropAutomaticFields(revision: Revision, definition: ResourceDefinition): void {
  const reasons = automaticColumns(definition);
  definition.fields = definition.fields.filter(({ key, target, existing }) => {
    const reason = reasons.get(key.replace(/ID$/, 'Id'));
    if (reason === undefined || existing) return true;
    if (target !== undefined) throw inputError(`A relation can't be called "${key}": ${reason}.`);
    revision.notice(`"${key}" is made once, not twice: ${reason}.`);
    return false;
  });
}

/** Adds a resource to the revision, or changes one to what is asked. Its relations are not linked yet. */
export function declareResource(revision: Revision, request: ResourceRequest): ResourceDefinition {
  const old = findExactly(revision.catalog, request.name) ?? requestedDefinition(revision, request);
  const definition: ResourceDefinition = {
    ...structuredClone(old),
    table: request.table === undefined ? old.table : parseTableName(request.table),
    route: request.route === undefined ? old.route : parseRoute(request.route),
    template: request.template ?? old.template,
    scope: request.scope ?? old.scope,
    access: request.access ?? old.access,
    id: request.id ?? old.id,
    softDeletes: request.softDeletes ?? old.softDeletes,
    options: { ...old.options, ...request.options },
  };
  if (request.fields) {
    definition.fields = replaceFields(definition.fields, structuredClone(request.fields));
    delete definition.placeholder;
  }
  dropAutomaticFields(revision, definition);
  checkDistinct(definition.fields);
  revision.catalog.set(definition.name, definition);
  return definition;
}

/** The revision's own copy of a definition, which may be changed without touching the stored one. */
export function editable(revision: Revision, { name }: { name: string }): ResourceDefinition {
  const current = revision.catalog.get(name);
  if (!current) throw inputError(`There is no resource ${name}.`);
  if (current !== revision.stored.get(name)) return current;
  const copy = structuredClone(current);
  revision.catalog.set(name, copy);
  return copy;
}
