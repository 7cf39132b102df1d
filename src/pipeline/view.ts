import { code, type Code, type Imports } from '../core/code.js';
import { isSynchronous, locate, migrationsFolder } from '../core/conventions.js';
import type { Catalog } from '../core/definitions.js';
import { failure } from '../core/errors.js';
import type { Printer, ProjectView } from '../core/plugins.js';
import { take, type Registered, type Registry } from '../core/registry.js';
import type { Resource } from '../core/resource.js';
import { callerModel, needsCaller } from '../core/resources/access.js';
import { ownerOf } from '../core/resources/lookup.js';
import { createResolver, type Resolver } from '../core/resources/resolve.js';
import type { Table } from '../core/table.js';
import { packageNameOf } from '../project/setup.js';
import { hasOneConnection } from '../project/survey/connection.js';
import { readManifest, shipsWith } from '../project/survey/manifest.js';
import { aliasesOf, hasOldLibrary, readTsconfig } from '../project/survey/tsconfig.js';
import type { RenderOptions } from '../render/index.js';
import { baseAbilities, verifiesTokens } from './base/abilities.js';
import { extensionsOf } from './base/extensions.js';
import { testEnvironmentOf } from './base/stand-in-settings.js';
import { testGlobs } from './destinations.js';
import { sizeVariables } from './base/uses.js';
import { sourceAliases, standInOf } from './packages/stand-in.js';
import { callerKindOf, signInView } from './base/callers.js';
import { mayReadJsonAsText } from './base/old-driver.js';
import { typeCheckOf } from './base/type-check.js';
import type { Project } from './project.js';
import { storedCatalog } from './workspace.js';

/** The generator that gives a resource's tables to the command's one migration. */
export const MIGRATION = 'migration';

export function tablesOf({ schema, pivots }: Resource): Table[] {
  return [schema, ...pivots.map(({ table }) => table)];
}

/** The project as stubs and plugins see it, with one set of definitions. */
export interface View {
  catalog: Catalog;
  registry: Registry;
  resolver: Resolver;
  project: ProjectView;
  /** The variables that every stub has. */
  variables: Record<string, unknown>;
}

export function createView(project: Project, catalog = storedCatalog(project)): View {
  const { root, tree, config, registry, conventions, dialect, base } = project;
  const { client, driver, existing } = conventions;
  const resolver = createResolver(catalog, registry.types);
  const guarded = [...catalog.values()].filter(needsCaller);
  const user = callerModel(catalog);
  const hasTeams = guarded.some(({ scope }) => scope === 'team');
  const team = hasTeams ? ownerOf(catalog, { scope: 'team' }) : undefined;
  const owners = {
    user: user && resolver.model(user.name),
    team: team && resolver.model(team.name),
  };
  const view = { ...conventions, name: packageNameOf(root, tree), dialect, owners };
  const tsconfig = existing ? readTsconfig(tree, root) : undefined;
  const variables = {
    project: view,
    variables: config.variables ?? {},
    app: {
      // The base files adapt to these settings of an existing project's tsconfig.json.
      aliases: [...(tsconfig ? aliasesOf(tsconfig, root) : []), ...sourceAliases(project)],
      hasOldLibrary: tsconfig !== undefined && hasOldLibrary(tsconfig),
      typeCheck: typeCheckOf(project, tsconfig),
      get mayReadJsonAsText() {
        return mayReadJsonAsText(project);
      },
      hasOlderFramework: conventions.versions?.[project.http.framework.name] !== undefined,
      hasOlderOrm: conventions.versions?.[project.data.supported[0].name] !== undefined,
      // The module that connects to the database, which tests replace.
      client: {
        module: client ? `/${client.file}` : '~/src/db/client.ts',
        export: client?.export ?? 'db',
        close: driver && project.data.drivers[driver].close,
      },
      get standIn() {
        return standInOf(project);
      },
      name: view.name,
      testGlobs: testGlobs(project),
      get folderLoader() {
        const { folderLoader = '' } = project.http;
        return folderLoader in readManifest(tree).packages ? folderLoader : '';
      },
      isSynchronous: isSynchronous(driver),
      get hasOneConnection() {
        return client !== undefined && hasOneConnection(tree, client.file);
      },
      get testExtensions() {
        return extensionsOf(project).inMemory;
      },
      get testEnvironment() {
        return testEnvironmentOf(project);
      },
      get hasDotenv() {
        return conventions.shared !== undefined && shipsWith(tree, 'dotenv');
      },
      databaseUrl: dialect.defaultUrl(view.name),
      // Another spelling of `now` would make the ORM's own tools rebuild each table that uses it.
      hasSubsecNow: base?.files['src/db/columns.ts']?.lines.join().includes("'subsec'") ?? false,
      scopedRoute: guarded.map(({ route }) => route).sort()[0] ?? '',
      routes: [...catalog.values()]
        .flatMap((one) => (one.generators.route ? one.route : []))
        .sort(),
      factoryKind: conventions.appModule?.call,
      isForTestsOnly: conventions.shared !== undefined && !('src/server.ts' in (base?.used ?? {})),
      usesTokens:
        guarded.length > 0 && callerKindOf(project, catalog) === 'token' && verifiesTokens(project),
      signIn: signInView(project, catalog, resolver),
      supports: baseAbilities(project),
      ...sizeVariables(project, catalog),
    },
    paths: {
      source: locate('src', conventions),
      tests: locate('test', conventions),
      migrations: migrationsFolder(conventions),
      schema: locate('src/db/schema.ts', conventions),
    },
  };
  return { catalog, registry, resolver, project: view, variables };
}

/**
 * What a stub is rendered with. Rendering adds what it imports to `imported`. With no
 * resource, as in the base app, there are no printers.
 */
export function stubInput(
  { registry, project, variables }: View,
  destination: string,
  resource?: Resource,
  extra?: object,
): { data: object; options: RenderOptions; imported: Imports[] } {
  const { printers, types } = registry;
  function invoke(printer: Registered<Printer> | undefined, args: Record<string, unknown>): Code {
    if (!printer || !resource) throw failure('invalid-stub', 'There is no printer to call here.');
    const previous = (): Code => invoke(printer.replaces, args);
    const result = printer.value.print({ ...resource, args, project, types, print, previous });
    return typeof result === 'string' ? code(result) : result;
  }
  const print = (name: string, args: Record<string, unknown> = {}): Code =>
    invoke(take(printers, name, 'printer'), args);
  const imported: Imports[] = [];
  const options: RenderOptions = {
    destination,
    print,
    printers: resource ? [...printers.keys()] : [],
    onImport: (imports) => imported.push(imports),
  };
  return { data: { ...variables, ...resource, ...extra }, options, imported };
}
