import { locate } from '../../core/conventions.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { namesOf } from '../../core/names.js';
import { DERIVED_SYMBOLS } from '../../core/resources/derived-symbols.js';
import type { Project } from '../../pipeline/project.js';
import { isServed } from '../../pipeline/review/access.js';
import { storedCatalog } from '../../pipeline/workspace.js';
import { isTest } from '../../project/survey/sources.js';
import { isCode, tokenize } from '../../source/syntax/tokens.js';
import { Skipped, type Check, type Problem } from './findings.js';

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
export async function mountProblems(project: Project): Promise<(Problem | Skipped)[]> {
  const api = locate('src/http/api.ts', project.conventions);
  if (!project.tree.exists(api) || isUsed(project, api, 'api')) return [];
  const { app = locate('src/app.ts', project.conventions) } = project.conventions;
  return [
    {
      kind: 'not-mounted',
      message: `Nothing mounts the API of ${api}, so no generated route answers.`,
      cure: `Import api in ${app}, and add ${project.http.mount('app', '/api', 'api').text}`,
    },
  ];
}

export const checkRoutes: Check = ({ project }) =>
  servedResources(project)
    .filter((definition) => !isRouted(project, definition))
    .map(({ name, route, generators }) => ({
      kind: 'missing-route',
      message: `${project.conventions.apiPath}/${route} is not in ${generators.route?.file}, so the routes of ${name} don't answer.`,
      cure: `Run stubsmith make:route ${name}`,
    }));
