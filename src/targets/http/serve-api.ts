import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import { hasOwnApp, layImportedFiles } from '../../pipeline/base/files.js';
import { usedExports } from '../../pipeline/base/used.js';
import type { View } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { readManifest } from '../../project/survey/manifest.js';
import { routeClashes } from './inspect-mount.js';
import { mountInApp } from './mount-in-app.js';
import { API } from './their-app.js';

const MAKES_DOCUMENT = /^(?!@types\/).*(openapi|swagger)/;
const OTHER_ROUTE = 'Give the resource another address with --route.';

/** Says once, with the first route, what could not be joined to the project's own app. */
function noteLimits({ project, report }: Workspace): void {
  const { app = 'your app', appModule, apiPath, openapi } = project.conventions;
  if (!appModule) {
    report.notice(
      `No test checks that your app serves ${apiPath}, because ${app} can't be imported without starting it or reaching your database. Once a module exports the app, name it as project.appModule in the config.`,
    );
  }
  if (openapi === 'own') {
    report.notice(
      `Your app lists the paths of its OpenAPI document itself, so the generated routes are not in it. To add them, put ...apiPaths() into its "paths", import that from ${locate(API, project.conventions)}, and run stubsmith regenerate.`,
    );
  }
  const library = Object.keys(readManifest(project.tree).packages).find((name) =>
    MAKES_DOCUMENT.test(name),
  );
  if (openapi || library === undefined) return;
  report.notice(
    `The way your app uses ${library} leaves no place to add routes to its document, so the generated routes are described at ${apiPath}/openapi.json. To merge the two, use openApiDocument() of ${locate('src/http/openapi.ts', project.conventions)}.`,
  );
}

/** In a project with a shared folder, each new route makes sure of the API and its place in the app. */
export async function serveApi(workspace: Workspace, view: View, route: string): Promise<void> {
  const { project, report } = workspace;
  const isFirst = !usedExports(project)?.[API]?.includes('api');
  await layImportedFiles(workspace, view, [{ [`~/${API}`]: ['api'] }]);
  if (!hasOwnApp(project)) return;
  await mountInApp(workspace, { at: project.conventions.apiPath, name: 'api', module: API });
  if (isFirst) noteLimits(workspace);

  for (const { message } of await routeClashes(project, [route])) {
    if (project.http.findPlace) throw failure('conflict', message, OTHER_ROUTE);
    report.warnings.push(`Warning: ${message} ${OTHER_ROUTE}`);
  }
}
