import { rangeOf, readManifest } from '../../project/survey/manifest.js';
import { findWorkspace } from '../../project/survey/workspace.js';
import type { Project } from '../project.js';
import { placeAt } from './tools.js';

const majorOf = (range: string | undefined): string | undefined => range?.match(/\d+/)?.[0];

/** How this workspace's packages depend on each other. Only npm and Yarn 1 lack the protocol. */
function rangeForSibling(project: Project): string {
  const { tree, root, conventions } = project;
  const packages = findWorkspace(tree, root)?.packages ?? new Map<string, string>();
  const used = [...packages.values()]
    .flatMap((folder) => Object.entries(readManifest(placeAt(project, folder).tree).packages))
    .find(([name, range]) => packages.has(name) && /^(workspace:[*^~]|\*)$/.test(range));
  return used?.[1] ?? (/^(pnpm|bun)$/.test(conventions.packageManager) ? 'workspace:*' : '*');
}

export function dependencyOnTables(project: Project): Record<string, string> {
  const { tree, root, conventions } = project;
  const [name] =
    [...(findWorkspace(tree, root)?.packages ?? [])].find(
      ([, folder]) => folder === conventions.databasePackage,
    ) ?? [];
  return name === undefined ? {} : { [name]: rangeForSibling(project) };
}

/** The ORM's tools that the app doesn't need, because the package of the tables has them. */
export function toolsOfTables(project: Project): string[] {
  const { packages } = readManifest(placeAt(project, project.conventions.databasePackage).tree);
  return Object.keys(project.data.packages.devDependencies ?? {}).filter(
    (name) => name in packages,
  );
}

/**
 * The range for a package that the app gains: that of the package of the tables, or the catalog's,
 * where it is for the same major version as `wanted`. Two copies of the ORM would not fit together.
 */
export function rangeInWorkspace(project: Project, name: string, wanted: string): string {
  const { tree, root, conventions, data } = project;
  const fits = (range: string | undefined): boolean => majorOf(range) === majorOf(wanted);
  if (conventions.databasePackage) {
    const place = placeAt(project, conventions.databasePackage);
    const theirs = readManifest(place.tree).packages[name];
    const mustMatch =
      data.supported.some((one) => one.name === name) ||
      Object.values(data.drivers).some((driver) => name.endsWith(driver.package));
    if (theirs && (mustMatch || fits(rangeOf(place.tree, place.root, name)))) return theirs;
  }
  const listed = findWorkspace(tree, root)?.catalogRange('', name);
  return listed !== undefined && fits(listed) ? 'catalog:' : wanted;
}
