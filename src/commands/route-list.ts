import type { ResourceDefinition } from '../core/definitions.js';
import { effectiveAccess } from '../core/resources/access.js';
import { builtInCommand } from '../pipeline/built-in.js';
import { storedCatalog } from '../pipeline/workspace.js';

type Route = [method: string, suffix: string, action: string];

const API: Route[] = [
  ['GET', '', 'list'],
  ['POST', '', 'create'],
  ['GET', '/:id', 'show'],
  ['PUT', '/:id', 'replace'],
  ['PATCH', '/:id', 'update'],
  ['DELETE', '/:id', 'delete'],
];
const RESTORE: Route = ['POST', '/:id/restore', 'restore'];
const PAGES: Route[] = [
  ['GET', '', 'list page'],
  ['GET', '/new', 'new page'],
  ['POST', '/new', 'create'],
  ['GET', '/:id', 'show page'],
  ['GET', '/:id/edit', 'edit page'],
  ['POST', '/:id/edit', 'update'],
  ['GET', '/:id/delete', 'delete page'],
  ['POST', '/:id/delete', 'delete'],
];

function routesOf(definition: ResourceDefinition, apiPath: string): Record<string, string>[] {
  const { name, route, scope, access, softDeletes, generators } = definition;
  const under = (prefix: string, routes: Route[]): Record<string, string>[] =>
    (softDeletes ? [...routes, RESTORE] : routes).map(([method, suffix, action]) => ({
      method,
      path: `${prefix}/${route}${suffix}`,
      resource: name,
      action,
      scope,
      access: effectiveAccess({ access, scope }),
    }));
  return [
    ...(generators.route ? under(apiPath, API) : []),
    ...(generators.menu ? under('/admin', PAGES) : []),
  ];
}

export const routeList = builtInCommand({
  name: 'route:list',
  description: 'List the generated routes',
  group: 'Inspecting',
  effect: 'read',
  examples: ['stubsmith route:list'],
  run(context, workspace) {
    const definitions = [...storedCatalog(workspace.project).values()];
    const routes = definitions
      .sort((a, b) => (a.route < b.route ? -1 : 1))
      .flatMap((definition) => routesOf(definition, workspace.project.conventions.apiPath));
    if (routes.length === 0)
      context.print('There are no routes yet. Make some with stubsmith make:resource.');
    else context.table(routes);
    context.setItems(routes);
  },
});
