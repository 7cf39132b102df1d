import { locate } from '../../core/conventions.js';
import type { Project } from '../../pipeline/project.js';
import { codeOf, isTest } from '../../project/survey/sources.js';
import type { App } from '../apps/app.js';
import { coversAll, matches, requestsTo, roleOf } from '../apps/handlers.js';
import { asKind, UNKNOWN, type Layer } from '../apps/values.js';
import { API, ourFiles, theirApp } from './their-app.js';

/** `unknown` is a mount that can't be followed. The states after it are problems, and have a cure. */
export interface MountState {
  status: 'mounted' | 'unknown' | 'missing' | 'shadowed' | 'elsewhere';
  message: string;
  cure?: string;
}

const layersOf = (app: App | undefined): Layer[] =>
  app?.steps.filter((step) => step.kind === 'layer') ?? [];

const mountOf = (layers: readonly Layer[], file: string): Layer | undefined =>
  layers.find(({ handler }) => asKind('foreign', handler)?.from === `/${file}`);

/** The file of the user's that imports our router, and does something with it. */
function userOf(project: Project, file: string, name: string): string | undefined {
  const { sources, tree } = project;
  const ours = ourFiles(project);
  return sources.importing(file).find((path) => {
    if (isTest(path) || ours.has(path)) return false;
    const binding = sources
      .links(path)
      .imports.find(
        ({ from, imported }) => imported === name && sources.resolve(path, from) === file,
      );
    // The import itself is one mention of the name.
    const mentions = codeOf(tree, path)
      .split(' ')
      .filter((word) => word === (binding?.local ?? name));
    return mentions.length > 1;
  });
}

/** Whether and where the project's own app serves a router of ours. Nothing is run for this. */
export async function inspectMount(
  project: Project,
  { at, name, module } = { at: project.conventions.apiPath, name: 'api', module: API },
): Promise<MountState> {
  const file = locate(module, project.conventions);
  const app = await theirApp(project);
  const layers = layersOf(app);
  const mount = mountOf(layers, file);
  if (!app || !mount || mount.path.includes(UNKNOWN)) {
    const user = mount?.at ?? userOf(project, file, name);
    if (user !== undefined) {
      const message = `${user} uses the generated routes, and only running it would show at which address.`;
      return { status: 'unknown', message };
    }
    const call = project.http.mount('app', at, name).text;
    const cure = `Import ${name} from ${file}, and add this behind your middleware: ${call}`;
    return { status: 'missing', message: `Your app does not mount the routes under ${at}.`, cure };
  }

  const address = mount.path.replace(/\/\*$/, '');
  if (address !== at) {
    return {
      status: 'elsewhere',
      message: `${mount.at} serves the generated routes under ${address || '/'}, and their tests and document say ${at}.`,
      cure: `Mount them under ${at}, or set project.apiPath in the config and run stubsmith regenerate.`,
    };
  }
  const isOrdered = project.http.routing.nextParameter !== undefined;
  const shadow = layers
    .slice(0, isOrdered ? layers.indexOf(mount) : 0)
    .find((layer) => coversAll(layer, at) && roleOf(app.run, layer) === 'answers');
  if (!shadow) return { status: 'mounted', message: `${mount.at} serves the routes under ${at}.` };
  return {
    status: 'shadowed',
    message: `The handler at ${shadow.at} takes requests for ${at} before they reach the generated routes.`,
    cure: `Move the line at ${mount.at} ahead of it.`,
  };
}

/** Those of the resources' routes at which the project's own app answers too. */
export async function routeClashes(
  project: Project,
  routes: readonly string[],
): Promise<{ route: string; message: string }[]> {
  const { apiPath } = project.conventions;
  const app = await theirApp(project);
  const layers = layersOf(app);
  const mount = mountOf(layers, locate(API, project.conventions));
  const isOrdered = project.http.routing.nextParameter !== undefined;
  const isBehind = (layer: Layer): boolean =>
    isOrdered && mount !== undefined && layers.indexOf(layer) > layers.indexOf(mount);

  return routes.flatMap((route) => {
    const address = `${apiPath}/${route}`;
    const isHit = (layer: Layer): boolean =>
      requestsTo(address).some((request) => matches(layer, ...request)) ||
      // Our route for an id takes a later one of theirs, such as /notes/search.
      (isBehind(layer) &&
        layer.method !== 'post' &&
        layer.path.replace(/\/[^/]+$/, '') === address);
    const rival = layers.find(
      (layer) =>
        isHit(layer) && !coversAll(layer, apiPath) && app && roleOf(app.run, layer) === 'answers',
    );
    if (!rival) return [];
    const method = /^(use|all)$/.test(rival.method) ? '' : `${rival.method.toUpperCase()} `;
    const outcome = isBehind(rival) ? 'would hide it' : 'would not get those requests';
    const result = isOrdered
      ? `the routes under ${address} ${outcome}`
      : 'a second route at that address keeps the app from starting';
    return { route, message: `${rival.at} serves ${method}${rival.path} already, and ${result}.` };
  });
}
