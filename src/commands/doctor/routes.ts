import { locate } from '../../core/conventions.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { namesOf } from '../../core/names.js';
import { DERIVED_SYMBOLS } from '../../core/resources/derived-symbols.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { isServed } from '../../pipeline/review/access.js';
import { storedCatalog } from '../../pipeline/workspace.js';
import { isTest } from '../../project/survey/sources.js';
import { isCode, tokenize } from '../../source/syntax/tokens.js';
import { inspectMount, routeClashes } from '../../targets/http/inspect-mount.js';
import type { Check, Problem } from './findings.js';

export const servedResources = (project: Project): ResourceDefinition[] =>
  [...storedCatalog(project).values()].filter(isServed);

/** Whether the app's code does more with an export of a file than import it. */
function isUsed({ sources }: Project, file: string, name: string): boolean {
  const usesIt = (path: string): boolean => {
    const binding = sources.links(path).imports.find(({ imported }) => imported === name);
    const uses = tokenize(sources.read(path))
      .filter(isCode)
      .filter(({ text }) => text === (binding?.local ?? name));
    return uses.length > (binding ? 1 : 0);
  };
  return sources.scripts.some(
    (path) => path !== file && !isTest(path) && sources.read(path).includes(name) && usesIt(path),
  );
}

/** Whether its controller is mounted. One that is gone is a problem of the files. */
export function isRouted(project: Project, { generators, symbols }: ResourceDefinition): boolean {
  const file = generators.controller?.file ?? '';
  const name = DERIVED_SYMBOLS.controller[1](namesOf(symbols.stem));
  // A stub of the user's may export the controller in another way.
  return !project.sources.links(file).declared.includes(name) || isUsed(project, file, name);
}

/** What the source shows of the mount of the API. */
export async function mountProblems(project: Project): Promise<Problem[]> {
  if (hasOwnApp(project)) {
    const { status, message, cure } = await inspectMount(project);
    const kind = status === 'missing' ? 'not-mounted' : 'route-not-answering';
    return cure === undefined ? [] : [{ kind, message, cure }];
  }
  const [api = '', app] = ['src/http/api.ts', 'src/app.ts'].map((path) =>
    locate(path, project.conventions),
  );
  if (!project.tree.exists(api) || isUsed(project, api, 'api')) return [];
  return [
    {
      kind: 'not-mounted',
      message: `Nothing mounts the API of ${api}, so no generated route answers.`,
      cure: `Import api in ${app}, and add ${project.http.mount('app', '/api', 'api').text}`,
    },
  ];
}

export const checkRoutes: Check = async ({ project }) => {
  const resources = servedResources(project);
  const missing = resources
    .filter((definition) => !isRouted(project, definition))
    .map(({ name, route, generators }) => ({
      kind: 'missing-route',
      message: `${project.conventions.apiPath}/${route} is not in ${generators.route?.file}, so the routes of ${name} don't answer.`,
      cure: `Run stubsmith make:route ${name}`,
    }));
  const routes = resources.map(({ route }) => route);
  const clashes =
    hasOwnApp(project) && routes.length > 0 ? await routeClashes(project, routes) : [];
  return [
    ...missing,
    ...clashes.map(({ route, message }) => ({
      kind: 'route-clash',
      message,
      cure: `Move your route, or give the resource another with stubsmith make:resource ${resources[routes.indexOf(route)]?.name} --route`,
    })),
  ];
};
