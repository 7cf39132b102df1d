import { locate, type Conventions } from '../../core/conventions.js';
import { isInFolder, moduleOfFile, type PackageImport } from '../../core/package-imports.js';
import type { Tree } from '../../tree/tree.js';
import { Sources } from '../sources.js';
import { scriptsIn } from '../survey/sources.js';
import { findWorkspace } from '../survey/workspace.js';
import { readOffer, type PackageOffer } from './exports.js';
import { loadedBy, passedOnBy } from './reach.js';

const isExact = ({ file }: PackageImport): boolean => !file.includes('*');

/** The way to a file that is imported by itself: one that the package has, or else a new export. */
function wayTo(file: string, subpath: string, offer: PackageOffer): PackageImport {
  const ways = [...offer.named, ...offer.deep];
  const module = moduleOfFile(ways, file);
  return module === undefined ? offer.toAdd(subpath, file) : { file, module };
}

/** The way to one export, such as the client: through an index that passes it on, if there is one. */
function wayToExport(
  sources: Sources,
  offer: PackageOffer,
  { file, export: name }: { file: string; export: string },
  subpath: string,
): PackageImport {
  const exact = offer.named.filter(isExact);
  const index = exact.find((way) => sources.trace(way.file, name).includes(file));
  if (!index || exact.some((way) => way.file === file)) return wayTo(file, subpath, offer);
  return { file, module: index.module, isPassedOn: true };
}

/** The ways into the package that holds the tables. The last one takes every file. */
function waysToTables(sources: Sources, conventions: Conventions, folder: string): PackageImport[] {
  const { client, imports } = conventions;
  const offer = readOffer(sources.tree, folder, imports.ending);
  const schema = locate('src/db/schema.ts', conventions);
  const exact = offer.named.filter(isExact);
  const patterns = offer.named.filter((way) => !isExact(way));

  // Importing a table should not connect to the database, where the package offers a choice.
  const indexes = exact.filter(({ file }) => passedOnBy(sources, file).has(schema));
  const apart = indexes.find(({ file }) => !client || !loadedBy(sources, file).has(client.file));
  const index = apart ?? (moduleOfFile(patterns, schema) ? undefined : indexes[0]);
  const tables = index ?? wayTo(schema, './schema', offer);
  const rest = { file: `${folder}/*`, module: tables.module, isPassedOn: true };

  // No `export *` passes on a default export.
  const defaults = scriptsIn(sources.tree, folder)
    .filter((path) => sources.links(path).declared.includes('default'))
    .map((path) => wayTo(path, path.replace(/^.*\/|\.\w+$/g, '').replace(/^/, './'), offer));
  const hasClient = client && isInFolder(client.file, folder);
  return [
    ...exact,
    ...(hasClient ? [wayToExport(sources, offer, client, './client')] : []),
    ...defaults,
    tables,
    ...(index ? [rest] : []),
    ...patterns,
    ...offer.deep,
    rest,
  ];
}

/** How the app imports the files that the conventions name in other packages of its workspace. */
export function planPackageImports(tree: Tree, conventions: Conventions): PackageImport[] {
  const { databasePackage, imports, signIn } = conventions;
  const sources = new Sources(tree, conventions);
  const folders = [...(findWorkspace(tree, tree.root)?.packages.values() ?? [])];
  const others = folders
    .filter((folder) => folder !== '' && folder !== databasePackage)
    .flatMap((folder) => {
      if (!signIn?.instance || !isInFolder(signIn.instance.file, folder)) return [];
      const offer = readOffer(tree, folder, imports.ending);
      return [wayToExport(sources, offer, signIn.instance, './auth'), ...offer.named];
    })
    // Only the package of the tables is ours to edit.
    .filter(({ missing }) => !missing);
  const own = databasePackage ? waysToTables(sources, conventions, databasePackage) : [];
  return [...own, ...others];
}
