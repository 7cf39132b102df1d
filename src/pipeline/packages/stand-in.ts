import { locate } from '../../core/conventions.js';
import { fileOfModule, moduleOfFile } from '../../core/package-imports.js';
import { loadedBy } from '../../project/packages/reach.js';
import { codeOf } from '../../project/survey/sources.js';
import { relativeModule } from '../../render/specifier.js';
import type { Project } from '../project.js';

/** What the client's module exports from another. Without `name`, all that the other has. */
interface PassedOn {
  from: string;
  name?: string;
  /** Without it, the name stands for the whole module. */
  imported?: string;
}

/** What the tests need to put a stand-in in the place of the module that exports the client. */
export interface StandIn {
  /** How the tests' set-up names that very file, and not an index that passes it on. */
  path: string | undefined;
  /** Whether either of the two lists below has anything. */
  hasMore: boolean;
  passedOn: PassedOn[];
  /** Its functions that make another client. */
  makers: string[];
  /** The path of the schema file, where the app's way to it would load the client too. */
  schemaPath: string | undefined;
  /** The two halves of the import that gives the throwaway database its `schema`, and the tables that it has under other keys too. */
  schema: { names: string; module: string; renamed: { key: string; table: string }[] | undefined };
}

/** Loading the real module for its other exports would connect to the real database. */
function passedOnBy(project: Project, client: string, name: (file: string) => string): PassedOn[] {
  const { sources, data } = project;
  const orm = data.supported[0].name;
  const all = sources
    .links(client)
    .passed.flatMap(({ from, imported, local, isType }): PassedOn | [] => {
      const file = sources.meanings(client, from).find((path) => project.tree.exists(path));
      const isSafe = file ? !loadedBy(sources, file).has(client) : from.split('/')[0] === orm;
      if (isType || !isSafe) return [];
      const [own, theirs] = [local, imported].map((word) => (word === '*' ? undefined : word));
      // One line takes all of the ORM's operators, however many the module lists.
      if (!file && own === theirs) return { from, name: undefined, imported: undefined };
      return { from: file ? name(file) : from, name: own, imported: theirs };
    });
  return [...new Map(all.map((one) => [`${one.from} ${one.name}`, one])).values()];
}

/** As `createDb` in `export const db = createDb()`. */
function makersIn(
  { sources }: Project,
  { file, export: client }: { file: string; export: string },
): string[] {
  const code = codeOf(sources, file);
  return sources.links(file).declared.filter((name) => code.includes(` ${client} = ${name} (`));
}

const ALL_TABLES = { names: '* as schema', module: '~/src/db/schema.ts', renamed: undefined };

/** For a schema that the client's module writes out, as in `schema: { user: usersTable }`. */
function listedSchema(
  code: string,
  name: string,
  imports: ReturnType<Project['sources']['links']>['imports'],
): StandIn['schema'] {
  const members =
    new RegExp(`\\b(?:schema :|const ${name} =) \\{ ([^{}]*)\\}`).exec(code)?.[1] ?? '';
  const renamed = [...members.matchAll(/([\w$]+) : (?:([\w$]+) \. )?([\w$]+) /g)].flatMap(
    ([, key = '', namespace, member = '']) => {
      const { imported } = imports.find(({ local }) => local === (namespace ?? member)) ?? {};
      const table = imported === '*' ? namespace && member : imported;
      return table && table !== 'default' && table !== key ? { key, table } : [];
    },
  );
  return renamed.length > 0 ? { ...ALL_TABLES, names: '* as tables', renamed } : ALL_TABLES;
}

/** Better Auth and `db.query` find a table by its key in the client's schema, which may not be its name. */
function schemaOf({ sources, tree }: Project, client: string): StandIn['schema'] {
  const code = codeOf(sources, client);
  const [found, name = 'schema'] = /[{,] schema (?:: ([\w$]+) )?[,}] (?!from )/.exec(code) ?? [];
  const given = found && sources.links(client).imports.find(({ local }) => local === name);
  if (!given) return listedSchema(code, name, sources.links(client).imports);
  const file = sources.meanings(client, given.from).find((path) => tree.exists(path));
  if (file === undefined || loadedBy(sources, file).has(client)) return ALL_TABLES;

  const module = `/${file}`;
  if (given.imported === 'default') return { ...ALL_TABLES, names: 'schema', module };
  if (given.imported === 'schema') return { ...ALL_TABLES, names: '{ schema }', module };
  if (given.imported !== '*')
    return { ...ALL_TABLES, names: `{ ${given.imported} as schema }`, module };
  const renames = sources.links(file).passed.some(({ imported, local }) => imported !== local);
  return renames ? { ...ALL_TABLES, module } : ALL_TABLES;
}

export function standInOf(project: Project): StandIn {
  const { conventions, stubs } = project;
  const { client, shared, packageImports = [] } = conventions;
  const setup = locate('test/support/setup.ts', conventions);
  const entryOf = (file: string): string =>
    fileOfModule(packageImports, moduleOfFile(packageImports, file) ?? '') ?? file;
  const name = (file: string, from = setup): string =>
    entryOf(file) === file ? stubs.specifier(`/${file}`, from) : relativeModule(file, from);

  const schema = locate('src/db/schema.ts', conventions);
  const isWithClient =
    client &&
    entryOf(schema) !== schema &&
    loadedBy(project.sources, entryOf(schema)).has(client.file);
  const isGuest = client !== undefined && shared !== undefined;
  const passedOn = isGuest ? passedOnBy(project, client.file, name) : [];
  const makers = isGuest ? makersIn(project, client) : [];
  return {
    path: client && name(client.file),
    hasMore: passedOn.length + makers.length > 0,
    passedOn,
    makers,
    // In a workspace, their schema's module may be one that the package doesn't export.
    schema: isGuest && !conventions.databasePackage ? schemaOf(project, client.file) : ALL_TABLES,
    schemaPath: isWithClient
      ? name(schema, locate('test/support/throwaway.ts', conventions))
      : undefined,
  };
}

/** Vitest aliases that lead a built package's modules to their sources, so that the stand-in holds in it. */
export function sourceAliases({ packageImports = [] }: Project): { name: string; path: string }[] {
  return packageImports
    .filter(({ isBuilt, isPassedOn, missing }) => isBuilt && !isPassedOn && !missing)
    .map(({ module, file }) => ({
      name: module.replace(/\/\*.*/, ''),
      // An alias also takes what stands below its name, so that of an index leads to its folder.
      path: file.replace(/\/(\*.*|index\.ts)$/, ''),
    }))
    .filter(({ name }, at, all) => all.findIndex((other) => other.name === name) === at)
    .sort((a, b) => b.name.length - a.name.length);
}
