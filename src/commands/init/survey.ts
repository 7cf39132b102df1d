import type { Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import { DEFAULT_CONVENTIONS } from '../../project/project.js';
import { findApp } from '../../targets/http/find-app.js';
import { surveyDatabase } from '../../targets/data/drizzle/survey/database.js';
import { surveyLayout } from '../../project/survey/layout.js';
import { readManifest } from '../../project/survey/manifest.js';
import { isTest, scriptsIn } from '../../project/survey/sources.js';
import { refuseUnsupported } from '../../project/survey/unsupported.js';
import { createStubs } from '../../render/index.js';
import type { Run } from '../../pipeline/run.js';
import { placesAside, testPlaces } from '../../project/survey/places.js';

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
export async function surveyProject(run: Run, wanted: Partial<Conventions>): Promise<Conventions> {
  const { tree: files, project, notice } = run;
  const { root, config, stubPackages } = project;
  const given = config.project ?? {};
  const layout = surveyLayout(files, root);
  const source = given.paths?.src ?? layout.paths.src ?? 'src';
  const sources = scriptsIn(files).filter((path) => !isTest(path));

  const { packages } = readManifest(files);
  const frameworks = (['hono', 'express'] as const).filter((name) => name in packages);
  const inUse =
    frameworks.find((name) => name === wanted.http) ??
    frameworks.find((name) => findApp(files, sources, name)) ??
    frameworks[0];
  refuseOtherChoice('http', given.http ?? inUse, wanted.http);
  const http = given.http ?? inUse ?? wanted.http ?? layout.http;
  refuseUnsupported(files, root, http);

  const app = given.app ?? (inUse && findApp(files, sources, http));
  const survey = { files, root, source, sources, given: { ...given, app }, notice };
  const database = await surveyDatabase(survey);
  refuseOtherChoice('database', database.database, wanted.database);

  const tests = testPlaces(files);
  const found: Conventions = {
    ...defined(DEFAULT_CONVENTIONS),
    ...defined({ ...layout, ...tests, ...wanted, http, app }),
    ...defined(database),
    ...given,
    existing: true,
    paths: { ...layout.paths, ...tests.paths, ...database.paths, ...given.paths },
  };
  // Beside the project's own app, ours serves only the tests.
  const testApp = inUse && { 'src/app.ts': `${found.paths.test ?? 'test'}/support/app.ts` };
  const conventions = { ...found, paths: { ...testApp, ...found.paths } };
  const basePaths = createStubs({ files, conventions, packages: stubPackages })
    .names()
    .flatMap((name) => /^base\/(.*)\.hbs$/.exec(name)?.[1] ?? [])
    .filter((path) => !inUse || path !== 'src/server.ts');
  const aside = placesAside(files, basePaths, conventions);
  return { ...conventions, paths: { ...conventions.paths, ...aside } };
}
