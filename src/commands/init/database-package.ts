import { posix, resolve } from 'node:path';
import type { Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { Survey } from '../../core/existing-data.js';
import { isInFolder } from '../../core/package-imports.js';
import { placeAt, type Place } from '../../pipeline/packages/tools.js';
import type { Project } from '../../pipeline/project.js';
import { surveyLayout, targetsIn } from '../../project/survey/layout.js';
import { linkedFolders, linkedSources } from '../../project/survey/linked-packages.js';
import { readManifest } from '../../project/survey/manifest.js';
import { freePath } from '../../project/survey/places.js';
import { isTest, scriptsIn } from '../../project/survey/sources.js';
import { unsupported } from '../../project/survey/unsupported.js';
import { findWorkspace } from '../../project/survey/workspace.js';
import { isOutside, pathFrom } from '../../tree/paths.js';

/** The package that sets up the ORM for this app, which may be the app itself, or the workspace's top. */
export async function findOrmHome(project: Project): Promise<Place> {
  const { tree, root, config, data, setup } = project;
  const existing = await data.existing();
  const workspace = findWorkspace(tree, root);
  const app = placeAt(project);
  if (!workspace || existing.findConfig(tree)) return app;

  const places = (folders: Iterable<string>): Place[] =>
    [...folders].filter(Boolean).map((folder) => placeAt(project, folder));
  const hasConfig = (place: Place): boolean => existing.findConfig(place.tree) !== undefined;
  const hasOrm = (place: Place): boolean =>
    data.supported[0].name in readManifest(place.tree).packages;
  const isLibrary = (place: Place): boolean =>
    targetsIn(place.tree, setup.httpTargets).length === 0;
  const given = config.project?.databasePackage;
  const linked = places(given === undefined ? linkedFolders(tree, root) : [given]);
  const [home = app, ...others] =
    [
      linked.filter(hasConfig),
      places([workspace.top.slice(0, -1)]).filter(hasConfig),
      linked.filter((place) => hasOrm(place) && existing.hasTables(place.tree)),
      // The app may reach its tables through a third package.
      hasOrm(app) ? [] : places(workspace.packages.values()).filter(hasConfig).filter(isLibrary),
    ].find((found) => found.length > 0) ?? [];
  if (others.length === 0) return home;
  throw inputError(
    `Several packages hold tables: ${[home, ...others].map(({ folder }) => folder).join(', ')}.`,
    `Name one in stubsmith.config.ts: project: { databasePackage: '${home.folder}' }. Nothing was written.`,
  );
}

/** The conventions with each path that the ORM's survey deals in changed. */
function withPaths(
  found: Partial<Conventions>,
  change: (path: string) => string,
): Partial<Conventions> {
  const { client, schema, paths, app } = found;
  const entries = Object.entries(paths ?? {}).map(([key, path]) => [key, change(path)] as const);
  return {
    ...found,
    app: app && change(app),
    client: client && { ...client, file: change(client.file) },
    schema: schema?.map(change),
    paths: Object.fromEntries(entries),
  };
}

function sourceFolderOf({ tree, root }: Place): string {
  const source = surveyLayout(tree, root).paths.src ?? 'src';
  return tree.exists(source) ? source : '';
}

/** Runs the ORM's survey in another package. It sees the app's files too, for a client may be there. */
async function surveyAt(
  project: Project,
  home: Place,
  survey: Survey,
): Promise<Partial<Conventions>> {
  const fromHome = (path: string): string => pathFrom(home.root, resolve(survey.root, path));
  const fromApp = (path: string): string => pathFrom(survey.root, resolve(home.root, path));
  const linked = linkedFolders(survey.files, survey.root).flatMap((one) =>
    scriptsIn(survey.files, one),
  );
  const sources = [...scriptsIn(home.tree), ...[...survey.sources, ...linked].map(fromHome)];
  const source = sourceFolderOf(home);
  const found = await (
    await project.data.existing()
  ).survey({
    files: home.tree,
    root: home.root,
    source,
    sources: [...new Set(sources)].filter((path) => !isTest(path)),
    given: withPaths(survey.given, fromHome),
    notice: (text) => survey.notice(`In ${home.folder}: ${text}`),
  });
  const usual = { drizzle: 'drizzle', 'src/db/schema.ts': posix.join(source, 'db/schema.ts') };
  return withPaths({ ...found, paths: { ...usual, ...found.paths } }, fromApp);
}

/** Where the package gets the models, and the files that they import. */
function placesIn(project: Project, place: Place, index: string): Conventions['paths'] {
  const source = posix.join(place.folder, sourceFolderOf(place));
  const isInOwnFolder = posix.basename(index) === 'index.ts' && posix.dirname(index) !== source;
  return {
    'src/models': isInOwnFolder ? posix.dirname(index) : `${source}/models`,
    'src/enums': `${source}/enums`,
    'src/db/columns.ts': freePath(project.tree, `${source}/columns.ts`),
    'src/db/enums.ts': freePath(project.tree, `${source}/enum-types.ts`),
  };
}

/** The database, how the app reaches it, and the package of its tables if that is another. */
export async function surveyData(
  project: Project,
  home: Place,
  survey: Survey,
): Promise<Partial<Conventions>> {
  const { tree, root, data } = project;
  const folders = [...(findWorkspace(tree, root)?.packages.values() ?? [])];
  let found = await (home.folder === ''
    ? (await data.existing()).survey(survey)
    : surveyAt(project, home, survey));

  const index = found.paths?.['src/db/schema.ts'] ?? '';
  const folder = folders
    .filter((one) => one !== '' && isInFolder(index, one))
    .sort((a, b) => b.length - a.length)[0];
  const written = [...(found.schema ?? []), index, found.paths?.drizzle ?? ''];
  const stray = written.find((path) => isOutside(path) && !isInFolder(path, folder));
  if (stray !== undefined) {
    throw unsupported(
      `This project keeps tables or migrations at ${stray}.`,
      "Stubsmith writes to the app's package, and to one other package of its workspace that holds the tables.",
    );
  }
  if (folder === undefined) return found;
  if (home.folder === '') {
    // The app's own config points into the package, so the client may be there too.
    const sources = [...survey.sources, ...linkedSources(tree, root)];
    found = await (await data.existing()).survey({ ...survey, sources });
  }
  const place = placeAt(project, folder);
  return {
    ...found,
    databasePackage: folder,
    databaseImports: surveyLayout(place.tree, place.root).imports,
    paths: { ...found.paths, ...placesIn(project, place, index) },
  };
}
