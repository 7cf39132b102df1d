import type { PackageAdditions } from '../../core/plugins.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import { dependencyOnTables, toolsOfTables } from '../../pipeline/packages/ranges.js';
import type { Project } from '../../pipeline/project.js';
import { readManifest } from '../../project/survey/manifest.js';
import { basePackage } from './contents.js';

type Ranges = Record<string, string>;

/** The packages that a first resource and its tests need. Others come with the feature that uses them. */
export function packageFor(project: Project): PackageAdditions {
  const base = basePackage(project);
  const { conventions, dialect } = project;
  const driver = conventions.driver && project.data.drivers[conventions.driver];
  const usual = Object.keys(dialect.dependencies).flatMap((name) => [name, `@types/${name}`]);
  const unwanted = [
    'prettier',
    'jose',
    ...(hasOwnApp(project) && project.tree.exists('tsconfig.json') ? ['tsx', 'typescript'] : []),
    ...(driver ? usual : []),
    ...toolsOfTables(project),
    // Bun runs TypeScript itself, and its types bring Node's.
    ...(conventions.runtime === 'bun' ? ['tsx', '@types/node'] : []),
    ...(hasOwnApp(project) ? (project.http.serverPackages ?? []) : []),
  ];
  const hasBunTypes = 'bun-types' in readManifest(project.tree).packages;
  const wanted = (ranges: Ranges): Ranges =>
    Object.fromEntries(Object.entries(ranges).filter(([name]) => !unwanted.includes(name)));
  return {
    dependencies: {
      ...dependencyOnTables(project),
      ...wanted(base.dependencies),
      ...(driver && !driver.isForTools && { [driver.package]: driver.range }),
    },
    devDependencies: {
      ...wanted(base.devDependencies),
      ...(conventions.runtime === 'bun' && !hasBunTypes && { '@types/bun': '^1.2.0' }),
      ...(driver?.isForTools && { [driver.package]: driver.range }),
      ...(driver?.types && { [`@types/${driver.package}`]: driver.types }),
    },
  };
}
