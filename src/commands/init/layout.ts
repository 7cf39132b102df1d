import { posix } from 'node:path';
import { isIdentifier, literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { findConfigFile } from '../../project/config/load.js';
import { colocatedTests } from '../../project/survey/destinations/colocated-tests.js';
import {
  newAppFeatures,
  surveyDestinations,
  type Destinations,
  type LayoutName,
} from '../../project/survey/destinations/index.js';
import { addConfigEntries } from '../../source/lists.js';
import { loadedFolders } from '../../targets/http/loaded-folders.js';

const ADMIN_GENERATORS = ['views', 'pages', 'page-test'];
/** Only a framework that has admin pages has this stub. */
const ADMIN_APP = 'base/src/admin/app.ts.hbs';

/** A factory or a test in a folder that the app loads whole would be imported in production too. */
function withoutLoadedFolders({ tree: files, http }: Project, source: string): Files {
  const loaded = http.folderLoader ? loadedFolders(files, source, http.folderLoader) : [];
  return {
    read: (path) => files.read(path),
    exists: (path) => files.exists(path),
    list: (folder) => (loaded.includes(folder) ? [] : files.list(folder)),
    write: (...args) => files.write(...args),
    delete: (path) => files.delete(path),
  };
}

async function theirDestinations(project: Project, wanted?: LayoutName): Promise<Destinations> {
  const { tree, conventions } = project;
  const source = locate('src', conventions);
  if (!conventions.existing) return wanted === 'features' ? newAppFeatures(tree, source) : {};

  const files = withoutLoadedFolders(project, source);
  const existing = await project.data.existing();
  const paths = await existing.handWrittenFiles(project, new Set());
  const found = paths.length > 0 ? await existing.readTables(project, paths) : [];
  const tables = found.flatMap(({ name, source: at }) => (at ? { name, file: at.file } : []));
  const mayColocate = locate('test', conventions).startsWith(`${source}/`);
  const tests = mayColocate ? colocatedTests(files, source) : undefined;
  const schemaFiles = await existing.schemaFiles(tree, conventions);
  return surveyDestinations({ files, source, tables, schemaFiles, tests }, wanted);
}

/** Whether the generator still writes where the built-in one does, and `path` is somewhere else. */
function isOursToSet(project: Project, generator: string, path: string): boolean {
  const { config, registry, conventions } = project;
  let builtIn = registry.generators.get(generator);
  const to = builtIn?.value.to;
  while (builtIn?.replaces) builtIn = builtIn.replaces;
  if (to === undefined || to !== builtIn?.value.to || config.destinations?.[generator])
    return false;
  if (ADMIN_GENERATORS.includes(generator) && !project.stubs.has(ADMIN_APP)) return false;
  const usual = to.slice('~/'.length);
  const folder = posix.dirname(usual);
  const isPlaced = folder in (config.project?.paths ?? {}) && folder !== 'test';
  const place = locate(usual, conventions);
  return !isPlaced && !place.startsWith('../') && place !== path;
}

const linesOf = (destinations: Destinations): string =>
  Object.entries(destinations)
    .map(([key, path]) => `    ${isIdentifier(key) ? key : literal(key)}: ${literal(path)},`)
    .join('\n');

/** Returns the config file, if it could take the destinations. */
async function addToConfig(
  { project, flags }: Workspace,
  destinations: Destinations,
): Promise<string | undefined> {
  const { tree, formatter } = project;
  const path = findConfigFile(tree) ?? 'stubsmith.config.ts';
  const source = tree.read(path) ?? 'export default {};\n';
  const result = await addConfigEntries(path, source, 'destinations', destinations);
  if (result.status !== 'changed') return undefined;
  const isOurs = tree.original(path) === undefined && flags.format !== false;
  tree.write(path, isOurs ? await formatter.format(path, result.text) : result.text);
  return path;
}

async function missingDestinations(project: Project, wanted?: LayoutName): Promise<Destinations> {
  const found = Object.entries(await theirDestinations(project, wanted));
  return Object.fromEntries(found.filter(([name, path]) => isOursToSet(project, name, path)));
}

/** Stores where a resource's files go. That holds for the rest of this run too. */
export async function storeLayout(workspace: Workspace, wanted?: LayoutName): Promise<void> {
  const { project, report } = workspace;
  const destinations = await missingDestinations(project, wanted);
  const example = destinations.controller ?? Object.values(destinations)[0];
  if (example === undefined) return;
  const file = await addToConfig(workspace, destinations);
  if (file === undefined) {
    return report.notice(
      `Warning: your config can't be edited, so a resource's files keep their usual places. To change that, add these to its "destinations":\n${linesOf(destinations)}`,
    );
  }
  const { config } = project;
  project.config = { ...config, destinations: { ...config.destinations, ...destinations } };
  report.notice(
    `A resource's files will have paths such as ${example}. You can change that under "destinations" in ${file}.`,
  );
}

/** Refuses a layout that would split the project in two, or move files that it has generated. */
export async function mayStoreLayout(project: Project, wanted?: LayoutName): Promise<boolean> {
  const { base, config, records } = project;
  if (!base || wanted === undefined) return !base;
  const controller = config.destinations?.controller;
  if (controller === undefined && records.size === 0) return true;
  const current = /\{\{(?!folders).*\}\}.*\//.test(controller ?? '') ? 'features' : 'layers';
  if (current === wanted) return false;
  const edit =
    wanted === 'layers'
      ? 'remove the "destinations" of your config'
      : `give your config these "destinations":\n${linesOf(await theirDestinations(project, wanted))}`;
  throw inputError(
    `This project is laid out in ${current}, and init can't move it to ${wanted}.`,
    `Leave out --layout. Or ${edit}\nThen stubsmith regenerate moves the generated files, with your edits.`,
  );
}
