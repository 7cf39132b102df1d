import type { Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { defaultConventions } from '../../project/setup.js';
import { Sources } from '../../project/sources.js';
import { hasRelativeNeighbours, surveyLayout, targetsIn } from '../../project/survey/layout.js';
import { readManifest } from '../../project/survey/manifest.js';
import { placesAside, sharedFolder, testPlaces } from '../../project/survey/places.js';
import { runtimeOf } from '../../project/survey/runtime.js';
import { isTest, scriptsIn } from '../../project/survey/sources.js';
import { createStubs } from '../../render/index.js';
import { findApp } from '../../targets/http/recognise.js';
import { findOrmHome, surveyData } from './database-package.js';
import { surveyApp } from '../../targets/http/survey-app.js';
import { refuseLibrary, refuseUnusableMigrations } from './obstacles.js';
import { refuseUnsupported } from './refusals.js';
import { surveySignIn } from './sign-in.js';
import { olderVersions } from './versions.js';

const TEST_APP = '/support/api.ts';

const defined = <T extends object>(values: T): T =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;

function refuseOtherChoice(key: string, found: string | undefined, wanted?: string): void {
  if (found === undefined || wanted === undefined || found === wanted) return;
  throw inputError(
    `This project uses ${found}, and init can't move it to ${wanted}.`,
    `Leave out --${key}, or set project.${key} in stubsmith.config.ts if ${found} is a mistake.`,
  );
}

/** Works out an existing project's conventions. What its config says already is taken as it is. */
export async function surveyProject(
  workspace: Workspace,
  wanted: Partial<Conventions>,
): Promise<Conventions> {
  const { project, report } = workspace;
  const { tree: files, root, config } = project;
  const given = config.project ?? {};
  const layout = surveyLayout(files, root);
  const source = given.paths?.src ?? layout.paths.src ?? 'src';
  const sources = scriptsIn(files).filter((path) => !isTest(path));

  const { httpTargets } = project.setup;
  const present = targetsIn(files, httpTargets);
  const inUse =
    present.find(({ name }) => name === wanted.http) ??
    present.find((target) => findApp(files, sources, target)) ??
    present[0];
  refuseOtherChoice('http', given.http ?? inUse?.name, wanted.http);
  const chosen = given.http ?? inUse?.name ?? wanted.http;
  const http = httpTargets.find(({ name }) => name === chosen) ?? httpTargets[0];
  const home = await findOrmHome(project);
  refuseUnsupported(project, http, home);

  const app = given.app ?? (inUse && findApp(files, sources, http));
  if (!app && !given.http && !wanted.http) refuseLibrary(project, http);
  const survey = { files, root, source, sources, given: { ...given, app }, notice: report.notice };
  const database = await surveyData(project, home, survey);
  refuseOtherChoice('database', database.database, wanted.database);

  // An earlier init has placed the tests, and the packages that it added would now lead elsewhere.
  const isPlaced = given.paths?.['src/app.ts']?.endsWith(TEST_APP);
  const known = { ...layout, ...wanted, ...defined(database), ...given };
  const tests = isPlaced ? { paths: {} } : testPlaces(files, source, known);
  const found: Conventions = {
    ...defined(defaultConventions(httpTargets)),
    ...defined({ ...layout, ...tests, ...wanted, http: http.name, app }),
    ...defined({
      relativeNeighbours:
        hasRelativeNeighbours(files, given.imports ?? layout.imports) || undefined,
      runtime: runtimeOf(readManifest(files)),
      versions: olderVersions(project, http, home),
    }),
    ...defined(database),
    shared: sharedFolder(files, source),
    ...given,
    existing: true,
    paths: { ...layout.paths, ...tests.paths, ...database.paths, ...given.paths },
  };
  // Beside the project's own app, ours serves only the tests, and shares a file with their client.
  const testApp = inUse && { 'src/app.ts': `${found.paths.test ?? 'test'}${TEST_APP}` };
  const ofApp = defined(await surveyApp(new Sources(files, found), http, found, given.apiPath));
  const conventions = {
    ...found,
    ...ofApp,
    ...given,
    existing: true,
    paths: { ...testApp, ...found.paths },
  };
  refuseUnusableMigrations(project, conventions);
  const signIn = given.signIn ?? (await surveySignIn(workspace, conventions, sources));
  const basePaths = createStubs({ files, conventions, packages: project.setup.stubPackages })
    .names()
    .flatMap((name) => /^base\/(.*)\.hbs$/.exec(name)?.[1] ?? [])
    .filter((path) => !inUse || path !== 'src/server.ts');
  const aside = placesAside(files, basePaths, conventions);
  return { ...conventions, ...defined({ signIn }), paths: { ...conventions.paths, ...aside } };
}
