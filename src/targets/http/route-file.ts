import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import type { GeneratorContext } from '../../core/plugins.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import { usedExports } from '../../pipeline/base/used.js';
import { stubInput, type View } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { writeFile } from '../../pipeline/write/file.js';
import { addLines } from '../../pipeline/write/shared-file.js';

const ROUTES = 'src/routes.ts';
/** The name by which our routes file imports the routes of the one that the config names. */
const LINKED = 'resourceRoutes';

/** Starts the file of `destinations.route` as a copy of our routes file, which then includes it. */
async function startRoutesFile(workspace: Workspace, view: View, path: string): Promise<void> {
  const { stubs, conventions, http } = workspace.project;
  const { data, options } = stubInput(view, path);
  await writeFile(workspace, { path, text: stubs.render(`base/${ROUTES}.hbs`, data, options) });
  const ours = locate(ROUTES, conventions);
  const link = http.includeRoutes?.(LINKED) ?? http.mount('routes', '/', LINKED);
  await addLines(workspace, ours, link.text, {
    [stubs.specifier(`/${path}`, ours)]: [`routes as ${LINKED}`],
  });
}

/** Adds a resource's controller to the routes file: ours, or the one that the config names. */
export async function addRoute(
  context: GeneratorContext,
  workspace: Workspace,
  view: View,
): Promise<void> {
  const { destination = '', files, resource } = context;
  const { project } = workspace;
  const { conventions, http } = project;
  const ours = locate(ROUTES, conventions);
  const isNew = !project.records.get(resource.fullName)?.resource.generators.route;
  if (usedExports(project) && isNew)
    await (await import('./serve-api.js')).serveApi(workspace, view, resource.route);
  if (destination === ours) return context.render('route.ts.hbs');
  if (!files.exists(destination)) await startRoutesFile(workspace, view, destination);
  const source = files.read(destination) ?? '';
  const isLinkedIn = files.read(ours)?.includes(LINKED) && / routes\b/.test(source);
  if (isLinkedIn) return context.render('route.ts.hbs');

  const router = await http.findRouter(destination, source);
  if (!router) {
    throw failure(
      'conflict',
      `${destination} is the destination of routes, and no variable in it holds a router.`,
      'Keep the router in a variable there, or remove destinations.route from the config.',
    );
  }
  const { pathBelow } = await import('./mount.js');
  const isApp = destination === (conventions.app ?? locate('src/app.ts', conventions));
  const encoded = (path: string): string => http.encodePath?.(path) ?? path;
  const apiPath = `${conventions.apiPath}/${resource.route}`;
  const at = encoded(isApp ? pathBelow(router.basePath, apiPath) : `/${resource.route}`);
  await context.render('route.own-file.ts.hbs', {
    data: { router: router.name, at, isOutsideApi: isApp || hasOwnApp(project) },
  });
  if (!hasOwnApp(project)) return;
  // Tests never load the project's own app, so theirs needs the route too.
  const mount = http.mount('app', encoded(apiPath), resource.symbols.controller);
  await context.append('~/src/app.ts', mount);
}
