import { isDeepStrictEqual } from 'node:util';
import type { ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { qualifiedName, type FoundTable } from '../../core/found-tables.js';
import { parseName } from '../../core/names.js';
import { reachable } from '../../core/resources/circles.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { OWNER_MODELS } from '../../core/resources/lookup.js';
import type { Project } from '../../pipeline/project.js';
import type { MakeRequest } from '../make/request.js';
import { defineTable, resourceOfTable, takeColumns, type Defined, type Intake } from './define.js';
import { takeRelations } from './links.js';
import { freeModelName, modelNameOf } from './names.js';
import { handWrittenFiles, makesTable } from './requests.js';

/** The tables that the user wrote. A file of theirs may hold models of ours too. */
export async function handWrittenTables(
  project: Project,
  revision: Revision,
): Promise<FoundTable[]> {
  const paths = await handWrittenFiles(project);
  if (paths.length === 0) return [];
  const ours = [...revision.stored.values()]
    .filter(({ existing }) => !existing?.source)
    .flatMap(({ table, fields }) => [table, ...fields.map(({ pivot }) => pivot?.table)]);
  const tables = await (await project.data.existing()).readTables(project, paths);
  return tables.filter(({ name, source }) => !ours.includes(qualifiedName(name, source?.schema)));
}

/** The models that a table may stand for, the likeliest first. `usersTable` and `users` are a User. */
function modelNamesOf({ aliases = [], name }: FoundTable): string[] {
  const telling = aliases.map((alias) => alias.replace(/_?[tT]able$/, '')).filter(Boolean);
  return [...telling, name].map(modelNameOf);
}

export const usualNameOf = (table: FoundTable): string => modelNamesOf(table)[0] ?? table.name;

/** The table that people sign in with is the model User, whatever it is called. */
const isUsers = ({ signIn }: Revision, { name }: FoundTable): boolean => name === signIn?.users;

function tableCalled(tables: FoundTable[], input: string): FoundTable | undefined {
  const wanted = parseName(input).fullName.toLowerCase();
  const isWanted = (name: string): boolean => name.toLowerCase() === wanted;
  const candidates = tables.toSorted(
    (a, b) => Number(!b.source?.schema) - Number(!a.source?.schema),
  );
  return (
    candidates.find((table) => isWanted(usualNameOf(table))) ??
    candidates.find((table) => modelNamesOf(table).some(isWanted))
  );
}

function jsonRemark({ fields, existing }: ResourceDefinition): string {
  const keys = (isHidden: boolean): string =>
    fields.flatMap(({ key, hidden = false }) => (hidden === isHidden ? key : [])).join(', ');
  if (existing?.isPersonal) return ` As a related row, it shows only ${keys(false)}.`;
  return keys(true) && ` Its JSON leaves out ${keys(true)}.`;
}

/** Adds resources for these tables, and for the tables that their rows can't do without. */
export function defineHandWritten(
  intake: Intake,
  named: ReadonlyMap<FoundTable, string>,
  reread: Defined[] = [],
): void {
  const { revision, tables } = intake;
  const parentsOf = ({ foreignKeys }: FoundTable): FoundTable[] =>
    foreignKeys
      .flatMap(({ table, schema }) => tables.get(qualifiedName(table, schema)) ?? [])
      .filter(({ source }) => source);
  const children = [...named.keys(), ...reread.map(([, table]) => table)];
  const parents = children.flatMap((table) => [...reachable(table, parentsOf)]);
  const defined = [...reread];
  for (const table of new Set([...named.keys(), ...parents])) {
    if (resourceOfTable(revision, table.name, table.source?.schema)) continue;
    const wanted = isUsers(revision, table) ? OWNER_MODELS.user : named.get(table);
    const name = freeModelName(wanted ?? usualNameOf(table), revision.catalog);
    const definition = defineTable(intake, table, name);
    const aliases = [...new Set(modelNamesOf(table))].filter((alias) => alias !== name);
    if (definition.existing?.signIn === 'users' && aliases.length > 0)
      definition.existing.aliases = aliases;
    const { file, exportName } = table.source ?? {};
    const label = exportName === 'default' ? table.name : exportName;
    definition.generators = { model: { file } };
    defined.push([definition, table]);
    revision.notice(
      `${name} is your table "${label}" in ${file}, which stays as you wrote it.${jsonRemark(definition)}`,
    );
  }
  takeRelations(intake, defined).forEach(revision.notice);
}

function refuseClash({ name, table: given }: MakeRequest, tables: FoundTable[], prefix = ''): void {
  const { name: names, fullName } = parseName(name);
  const wanted = given ?? prefix + names.pluralSnake;
  const source = tables.find(
    (table) => table.name.toLowerCase() === wanted.toLowerCase() && !table.source?.schema,
  )?.source;
  if (!source) return;
  throw inputError(
    `${fullName} would have the table "${wanted}", which ${source.file} declares already${source.exportName === 'default' ? '' : ` as "${source.exportName}"`}.`,
    'Give it another with --table-name.',
  );
}

/** Reads a table again. What was hidden stays so, and what is hidden from now on is named. */
function readAgain(intake: Intake, old: ResourceDefinition, table: FoundTable): Defined {
  const { name, fields } = old;
  const definition = editable(intake.revision, old);
  takeColumns(intake, [definition, table]);
  definition.generators.model = { file: table.source?.file };
  for (const field of definition.fields) {
    const before = fields.find(({ column }) => column === field.column);
    if (before?.hidden && before.type !== 'native') field.hidden = true;
    else if (before && !before.hidden && field.existing?.credential)
      intake.revision.notice(
        `The JSON of ${name} now leaves out ${field.key}, which looks like a credential.`,
      );
  }
  return [definition, table];
}

/** A definition as its record would hold it, without the hash of its table's file. */
function withoutHash(definition: ResourceDefinition | undefined): unknown {
  const skipHash = (key: string, value: unknown): unknown => (key === 'hash' ? undefined : value);
  return JSON.parse(JSON.stringify(definition ?? null, skipHash));
}

interface Wanted {
  /** The requests for resources that don't exist yet. */
  fresh: readonly MakeRequest[];
  /** The unknown models that they point at, each in the spellings that may name it. */
  targets: string[][];
  /** The tables of the project's sign-in that they need, by their names. */
  signInTables: string[];
  /** The resources whose table must be read again. */
  stale: ResourceDefinition[];
}

export async function adopt(project: Project, revision: Revision, wanted: Wanted): Promise<void> {
  const found = await handWrittenTables(project, revision);
  const tables = new Map(
    found.map((table) => [qualifiedName(table.name, table.source?.schema), table]),
  );
  const intake = { revision, types: project.registry.types, tables };
  const named = new Map<FoundTable, string>();
  revision.exported = found.flatMap(({ source }) => source?.exportName ?? []);

  const users = found.find((table) => isUsers(revision, table));
  const tableFor = (name: string): FoundTable | undefined =>
    (parseName(name).fullName === OWNER_MODELS.user ? users : undefined) ??
    tableCalled(found, name);
  for (const table of found.filter(({ name }) => wanted.signInTables.includes(name)))
    named.set(table, usualNameOf(table));

  for (const request of wanted.fresh) {
    const { fullName } = parseName(request.name);
    const table = tableFor(fullName);
    if (table?.source && makesTable(request)) throw writtenByHand(fullName, table.source);
    if (table && table === users && fullName !== OWNER_MODELS.user)
      throw inputError(`The table "${table.name}" is known as User.`, 'Use that name.');
    if (table) named.set(table, fullName);
    else refuseClash(request, found, revision.tablePrefix);
  }
  for (const spellings of wanted.targets) {
    const spelling = spellings.find(tableFor);
    const table = spelling && tableFor(spelling);
    if (!table || table === users) continue;
    const name = parseName(spelling).fullName;
    const known = resourceOfTable(revision, table.name, table.source?.schema);
    const other = named.get(table) ?? known?.name ?? name;
    if (other !== name)
      throw inputError(
        `${name} is the table "${table.name}", which is known as ${other}.`,
        `Point at it with belongsTo:${other}.`,
      );
    named.set(table, name);
  }

  const reread = wanted.stale.flatMap((old) => {
    const { exportName, file, schema } = old.existing?.source ?? {};
    // Each file may have a default export, so that name alone says nothing.
    const isSameExport = ({ source }: FoundTable): boolean =>
      source?.exportName === exportName && (exportName !== 'default' || source?.file === file);
    const table = tables.get(qualifiedName(old.table, schema)) ?? found.find(isSameExport);
    return table ? [readAgain(intake, old, table)] : [];
  });
  defineHandWritten(intake, named, reread);
  // A record stays as it is while only other parts of the table's file have changed.
  for (const old of wanted.stale)
    if (isDeepStrictEqual(withoutHash(old), withoutHash(revision.catalog.get(old.name))))
      revision.catalog.set(old.name, old);
}
