import { locate } from '../../core/conventions.js';
import type { RunApart } from '../../core/schema-inspection.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { cacheFolder } from '../../project/config/modules.js';
import { Skipped, type Check, type Problem } from './findings.js';
import { isRouted, mountProblems, servedResources } from './routes.js';
import { doctorScript } from './run-apart.js';

/** A generated route refuses this before it asks the database. */
const BAD_QUERY = '?page=none';

/** No route has this path, so its answer is that of the app's catch-all. */
const NO_ROUTE = 'stubsmith-doctor-no-route';

type Answers = { statuses: number[] } | { error: string };

/** Without an export, the app is looked for among the file's exports and the servers that it starts. */
type AppModule = { file: string; export?: string; call?: string };

function appOf(project: Project): AppModule | undefined {
  const { conventions } = project;
  const file = hasOwnApp(project) ? conventions.app : locate('src/app.ts', conventions);
  return conventions.appModule ?? (file === undefined ? undefined : { file });
}

async function ask(
  project: Project,
  run: RunApart,
  app: AppModule,
  paths: string[],
): Promise<Answers> {
  const question = JSON.stringify({ root: project.root, app, paths, cache: cacheFolder() });
  const { newFiles, output, timedOut } = await run([doctorScript('request-app.mjs')], {
    'question.json': question,
  });
  const answers = newFiles['answers.json'];
  if (answers !== undefined) return JSON.parse(answers) as Answers;
  return { error: timedOut ? 'it took too long' : `it stopped: ${output.trim()}` };
}

function judge(
  path: string,
  status: number,
  catchAll: number | undefined,
  cure: string,
): Problem | Skipped | undefined {
  if (status === 404 || (status < 400 && status === catchAll)) {
    const answer = status === 404 ? '404' : `${status}, as does a path that has no route`;
    return { kind: 'route-not-answering', message: `GET ${path} answers ${answer}.`, cure };
  }
  if (status === catchAll || status >= 500)
    return new Skipped(`the app answers ${status}, which doesn't show whether a route is there`);
  return undefined;
}

/** Only a request shows that a route answers. The source is asked where none can be sent, and for the cure. */
export const checkAnswers: Check = async ({ project, runApart }) => {
  const { conventions } = project;
  const resources = servedResources(project).filter((each) => isRouted(project, each));
  if (resources.length === 0) return new Skipped('the routes file has no resource');
  const inSource = await mountProblems(project);
  if (runApart instanceof Skipped) return [...inSource, runApart];
  const app = appOf(project);
  if (!app) return [...inSource, new Skipped('the config has no project.app')];
  const { file } = app;

  const pathOf = (route: string): string => `${conventions.apiPath}/${route}`;
  const paths = resources.map(({ route }) => pathOf(route));
  const requests = [pathOf(NO_ROUTE), ...paths].map((path) => encodeURI(path) + BAD_QUERY);
  const answers = await ask(project, runApart, app, requests);
  if ('error' in answers) {
    const reason = answers.error
      .replace(/\s+/g, ' ')
      .replace(/ Require stack.*/, '')
      .slice(0, 200);
    if (!/^ParseError|^Cannot find module '\./.test(reason))
      return [...inSource, new Skipped(`${file} could not be asked (${reason})`)];
    const message = `${file} can't be loaded, so no route answers: ${reason}`;
    return [{ kind: 'broken-app', message, cure: 'Mend that file or import.' }];
  }

  const [catchAll, ...statuses] = answers.statuses;
  const cure = `In ${file}, mount the API at ${conventions.apiPath}, ahead of any handler that answers every path.`;
  const findings = paths.flatMap(
    (path, at) => judge(path, statuses[at] ?? 0, catchAll, cure) ?? [],
  );
  return findings.length > 0 && inSource.length > 0 ? inSource : findings;
};
