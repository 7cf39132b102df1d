import { code, type Code } from '../core/code.js';
import { locate, type Conventions } from '../core/conventions.js';
import { failure } from '../core/errors.js';
import type { Printer, ProjectView } from '../core/plugins.js';
import { take, type Registered } from '../core/registry.js';
import type { Resource } from '../core/resource.js';
import { callerModel, needsCaller } from '../core/resources/access.js';
import { findModel, OWNER_MODELS } from '../core/resources/lookup.js';
import { createResolver, type Resolver } from '../core/resources/resolve.js';
import { packageNameOf } from '../project/project.js';
import { DRIVER_FACTS } from '../targets/data/drizzle/survey/drivers.js';
import { aliasesOf, hasOldLibrary, readTsconfig } from '../project/survey/tsconfig.js';
import type { RenderOptions } from '../render/index.js';
import { baseAbilities, verifiesTokens } from './base-abilities.js';
import type { Run } from './run.js';

/** The project as stubs and plugins see it, at one state of the revision. */
export interface View {
  resolver: Resolver;
  project: ProjectView;
  /** The variables that every stub has. */
  variables: Record<string, unknown>;
}

/** What the base files must make up for in an existing project's tsconfig.json. */
function compilerOf({ tree, project, conventions }: Run): object {
  const tsconfig = conventions.existing ? readTsconfig(tree, project.root) : undefined;
  return {
    aliases: tsconfig ? aliasesOf(tsconfig, project.root) : [],
    hasOldLibrary: tsconfig !== undefined && hasOldLibrary(tsconfig),
  };
}

/** The module that connects to the database, which tests replace. */
function clientOf({ client, driver }: Conventions): object {
  return {
    module: client ? `/${client.file}` : '~/src/db/client.ts',
    export: client?.export ?? 'db',
    close: driver && DRIVER_FACTS[driver].close,
  };
}

export function createView(run: Run): View {
  const { catalog } = run.revision;
  const { conventions, dialect, project } = run;
  const resolver = createResolver(catalog, project.registry.types);
  const guarded = [...catalog.values()].filter(needsCaller);
  const user = callerModel(catalog);
  const hasTeams = guarded.some(({ scope }) => scope === 'team');
  const team = hasTeams ? findModel(catalog, OWNER_MODELS.team) : undefined;
  const owners = {
    user: user && resolver.model(user.name),
    team: team && resolver.model(team.name),
  };
  const view = { ...conventions, name: packageNameOf(project.root, run.tree), dialect, owners };
  const variables = {
    project: view,
    variables: project.config.variables ?? {},
    app: {
      ...compilerOf(run),
      client: clientOf(conventions),
      name: view.name,
      databaseUrl: dialect.defaultUrl(view.name),
      // Another text for `now` would make drizzle-kit rebuild each table that uses it.
      hasSubsecNow:
        run.base?.files['src/db/columns.ts']?.lines.join().includes("'subsec'") ?? false,
      scopedRoute: guarded.map(({ route }) => route).sort()[0] ?? '',
      usesTokens: guarded.length > 0 && verifiesTokens(run),
      supports: baseAbilities(run),
    },
    paths: {
      source: locate('src', conventions),
      tests: locate('test', conventions),
      migrations: locate('drizzle', conventions),
      schema: locate('src/db/schema.ts', conventions),
    },
  };
  return { resolver, project: view, variables };
}

/** How a stub runs printers. With no resource, as in the base app, there are none. */
export function printingFor(
  run: Run,
  view: View,
  resource: Resource | undefined,
): Pick<RenderOptions, 'print' | 'printers'> {
  const { printers, types } = run.project.registry;
  const invoke = (
    printer: Registered<Printer> | undefined,
    args: Record<string, unknown>,
  ): Code => {
    if (!printer || !resource) throw failure('invalid-stub', 'There is no printer to call here.');
    const previous = (): Code => invoke(printer.replaces, args);
    const result = printer.value.print({
      ...resource,
      args,
      project: view.project,
      types,
      print,
      previous,
    });
    return typeof result === 'string' ? code(result) : result;
  };
  const print = (name: string, args: Record<string, unknown> = {}): Code =>
    invoke(take(printers, name, 'printer'), args);
  return { print, printers: resource ? [...printers.keys()] : [] };
}
