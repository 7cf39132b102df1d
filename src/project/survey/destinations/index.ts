import { posix } from 'node:path';
import type { Files } from '../../../core/files.js';
import type { ColocatedTests } from './colocated-tests.js';
import { findFeatures, servesFeature, type Features } from './features.js';
import { namesResource, namingOf, OUR_NAMING, placeholderOf } from './naming.js';
import { below, fileNameOf, patternLike, patternOf, type Pattern } from './pattern.js';
import {
  baseForm,
  roleOf,
  ROLES,
  sourceFile,
  sourceFiles,
  type Role,
  type SourceFile,
} from './roles.js';

export type LayoutName = 'layers' | 'features';

/** By the name of the generator. */
export type Destinations = Record<string, string>;

export interface Evidence {
  files: Files;
  source: string;
  /** The tables that the project has written itself. */
  tables: readonly { name: string; file: string }[];
  /** The files that the ORM's tools read. */
  schemaFiles: readonly string[];
  tests: ColocatedTests | undefined;
}

/** These also take a name that is no model's, such as Billing, which has no plural. */
const TAKES_ANY_NAME: readonly string[] = ['service', 'repository', 'seeder'];

const OUR_CONTROLLER: Pattern = {
  folder: '',
  naming: OUR_NAMING,
  separator: '.',
  word: 'controller',
};

const holdsTables = ({ tables }: Evidence, { path }: SourceFile): boolean =>
  tables.some(({ file }) => file === path);

/** The files that are named after one of their tables, as `schema/books.ts` is. */
function tableFiles({ tables }: Evidence, all: readonly SourceFile[]): SourceFile[] {
  const isNamedAfterTable = ({ path, name }: SourceFile): boolean =>
    tables.some((table) => table.file === path && baseForm(table.name) === baseForm(name));
  return all.filter(
    (file) => roleOf(posix.basename(file.folder)) !== undefined && isNamedAfterTable(file),
  );
}

/** The files with tables that lie beside the source root, as `drizzle/schema/books.ts` does. */
function outerTables({ tables, source }: Evidence): SourceFile[] {
  const paths = [...new Set(tables.map(({ file }) => file))];
  return paths
    .filter((path) => source !== '.' && !path.startsWith(`${source}/`) && !path.startsWith('../'))
    .map(sourceFile);
}

/** The files in the folders that are named after a role. */
function layerFiles(evidence: Evidence, all: readonly SourceFile[], role: Role): SourceFile[] {
  const named = all.filter(({ name }) => name !== '');
  const tables = role === 'model' ? tableFiles(evidence, named) : [];
  if (tables.length > 0) return tables;
  // A folder called `schema` holds either tables or validators.
  const tableFolders = [...evidence.schemaFiles, ...evidence.tables.map(({ file }) => file)].map(
    (file) => posix.dirname(file),
  );
  return named.filter(
    ({ folder }) =>
      roleOf(posix.basename(folder)) === role &&
      (role === 'model' || !tableFolders.includes(folder)),
  );
}

const inLayer = (role: string, pattern: Pattern): string =>
  below(pattern.folder, fileNameOf(pattern, TAKES_ANY_NAME.includes(role)));

function testsIn(
  place: (file: string) => string,
  { naming }: Pattern,
  tests: ColocatedTests | undefined,
): Destinations {
  if (!tests) return {};
  const name = naming ? `${placeholderOf(naming, false)}.` : '';
  return {
    test: place(name + tests.ending),
    'page-test': place(`${name}pages.${tests.ending}`),
  };
}

function layerDestinations(evidence: Evidence, all: readonly SourceFile[]): Destinations {
  const { files, source, tests } = evidence;
  const controller = patternOf('controller', layerFiles(evidence, all, 'controller'), OUR_NAMING);
  const databaseFolder =
    ['database', 'db'].find((name) => files.exists(posix.join(source, name))) ?? 'db';
  const found: Destinations = {};
  for (const role of ROLES) {
    // A middleware is named after what it does, so it has no plural.
    const naming = (role !== 'middleware' && controller?.naming) || OUR_NAMING;
    const own = patternOf(role, layerFiles(evidence, all, role), naming);
    if (role === 'middleware') {
      const form = own?.naming?.form ?? 'kebab';
      const word = own && roleOf(own.word) === role ? own.word : '';
      if (own) found[role] = inLayer(role, { ...own, word, naming: { isPlural: false, form } });
      continue;
    }
    const pattern = own ?? (controller && patternLike(controller, role));
    if (!pattern) continue;
    if (!own && (role === 'factory' || role === 'seeder'))
      pattern.folder = posix.join(source, databaseFolder, posix.basename(pattern.folder));
    found[role] = inLayer(role, pattern);
  }
  if (!controller) return found;
  const besideController = (file: string): string =>
    below(posix.join(controller.folder, tests?.folder ?? ''), file);
  return { ...found, ...testsIn(besideController, controller, tests) };
}

function featureDestinations(evidence: Evidence, features: Features): Destinations {
  const folderNaming = namingOf(features.names, OUR_NAMING);
  const roleIn = (file: SourceFile): Role | undefined => {
    if (holdsTables(evidence, file)) return 'model';
    if (servesFeature(evidence.files, file)) return 'controller';
    return roleOf(file.word) ?? roleOf(file.folder);
  };
  const patternFor = (role: Role, otherwise = folderNaming): Pattern | undefined => {
    const ofRole = features.files.filter((file) => roleIn(file) === role);
    const withTables = ofRole.filter((file) => holdsTables(evidence, file));
    return patternOf(role, withTables.length > 0 ? withTables : ofRole, otherwise);
  };
  const controller = patternFor('controller') ?? OUR_CONTROLLER;
  const inFeature = (file: string, takesAnyName = false): string =>
    below(features.parent, `${placeholderOf(folderNaming, takesAnyName)}/${file}`);
  const placeOf = (role: string, pattern = patternLike(controller, role)): string => {
    const takesAnyName = TAKES_ANY_NAME.includes(role);
    return inFeature(posix.join(pattern.folder, fileNameOf(pattern, takesAnyName)), takesAnyName);
  };

  const found: Destinations = {};
  for (const role of ROLES.filter((each) => each !== 'middleware')) {
    const theirs = placeOf(role, patternFor(role, controller.naming));
    // Features may differ in whether `schema.ts` holds their tables or their validators.
    found[role] = Object.values(found).includes(theirs) ? placeOf(role) : theirs;
  }
  const { tests } = evidence;
  return {
    ...found,
    views: placeOf('views', patternLike(controller, controller.folder ? 'view' : 'views')),
    pages: placeOf('pages', patternLike(controller, controller.folder ? 'page' : 'pages')),
    ...testsIn((file) => inFeature(posix.join(tests?.folder ?? '', file)), controller, tests),
  };
}

/** The features of a project that has none yet. */
const firstFeatures = (source: string): Features => ({
  parent: posix.join(source, 'features'),
  names: [],
  files: [],
});

/** Where a new app keeps a resource with `--layout features`. Its Vitest config runs every test. */
export function newAppFeatures(files: Files, source: string): Destinations {
  const tests = { folder: '', ending: 'test.ts' };
  return featureDestinations(
    { files, source, tables: [], schemaFiles: [], tests },
    firstFeatures(source),
  );
}

/** Where a resource's files go so that they are placed and named as the project's own are. */
export function surveyDestinations(evidence: Evidence, wanted?: LayoutName): Destinations {
  const { files, source } = evidence;
  const everything = sourceFiles(files, source);
  const features = findFeatures(files, source, everything);
  const isInFeature = ({ path }: SourceFile): boolean =>
    features?.files.some(({ feature }) => path.startsWith(`${feature}/`)) ?? false;
  const others = [...everything.filter((file) => !isInFeature(file)), ...outerTables(evidence)];

  const layered = new Set(layerFiles(evidence, others, 'controller').map(({ name }) => name));
  const count = (names: Iterable<string>): number => [...names].filter(namesResource).length;
  const hasFeatures = features !== undefined && count(features.names) >= count(layered);
  if (wanted === 'layers' || (wanted === undefined && !hasFeatures))
    return layerDestinations(
      { ...evidence, tests: hasFeatures ? undefined : evidence.tests },
      others,
    );

  const { model, middleware } = layerDestinations(evidence, others);
  // Some projects with features keep a file for each table in one folder.
  const keepsTablesApart = tableFiles(evidence, others).length > 0;
  return {
    ...featureDestinations(evidence, features ?? firstFeatures(source)),
    ...(model && keepsTablesApart && { model }),
    ...(middleware && { middleware }),
  };
}
