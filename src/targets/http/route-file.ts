import { code, literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import type { GeneratorContext } from '../../core/plugins.js';
import { runOf } from '../../pipeline/access.js';
import { hasOwnApp } from '../../pipeline/base-files.js';

const ROUTES = 'src/routes.ts';

/** A file that the config names and the project lacks starts as a copy of ours, and is linked in. */
async function startRoutesFile(context: GeneratorContext, path: string): Promise<void> {
  const run = runOf(context);
  const [{ createView, printingFor }, { placeFile }, { editSharedFile }] = await Promise.all([
    import('../../pipeline/view.js'),
    import('../../pipeline/place.js'),
    import('../../pipeline/shared-files.js'),
  ]);
  const view = createView(run);
  const options = { destination: path, ...printingFor(run, view, undefined) };
  const text = run.stubs.render(`base/${ROUTES}.hbs`, view.variables, options);
  await placeFile(run, { path, text, previous: undefined });

  const ours = locate(ROUTES, context.project);
  await editSharedFile(run, undefined, {
    path: ours,
    text: `routes.${context.project.http === 'hono' ? 'route' : 'use'}('/', resourceRoutes);`,
    imports: { [context.specifier(`/${path}`, ours)]: ['routes as resourceRoutes'] },
  });
}

/** Adds a resource's controller to the routes file: ours, or the one that the config names. */
export async function addRoute(context: GeneratorContext): Promise<void> {
  const { destination = '', files, project, resource } = context;
  const ours = locate(ROUTES, project);
  if (destination === ours) return context.render('route.ts.hbs');
  if (!files.exists(destination)) await startRoutesFile(context, destination);
  if (
    files.read(ours)?.includes('resourceRoutes') &&
    / routes\b/.test(files.read(destination) ?? '')
  )
    return context.render('route.ts.hbs');

  const { below, routerOf } = await import('../../source/mount.js');
  const router = await routerOf(destination, files.read(destination) ?? '');
  if (!router) {
    throw failure(
      'conflict',
      `${destination} is the destination of routes, and no variable in it holds a router.`,
      'Keep the router in a variable there, or remove destinations.route from the config.',
    );
  }
  const isApp = destination === (project.app ?? locate('src/app.ts', project));
  const isOutsideApi = isApp || hasOwnApp(runOf(context));
  const address = (path: string): string => (project.http === 'hono' ? path : encodeURI(path));
  const apiPath = `/api/${resource.route}`;
  const path = address(isApp ? below(router.basePath, apiPath) : `/${resource.route}`);
  await context.render('route.own-file.ts.hbs', {
    data: { router: router.name, at: path, isOutsideApi },
  });
  if (!hasOwnApp(runOf(context))) return;
  // Tests never load the project's own app, so theirs needs the route too.
  const mount = project.http === 'hono' ? 'app.route' : 'app.use';
  await context.append(
    '~/src/app.ts',
    code`${mount}(${literal(address(apiPath))}, ${resource.symbols.controller});`,
  );
}
