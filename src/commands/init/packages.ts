import type { PackageAdditions } from '../../core/plugins.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { readManifest } from '../../project/survey/manifest.js';
import { basePackage } from './contents.js';

/** The last versions that `require()` can load, as Jest and TypeScript's Node16 mode need. */
const COMMONJS_RANGES = { jose: '^5.10.0', '@faker-js/faker': '^9.9.0' };

type Ranges = Record<string, string>;

/** The packages that a first resource and its tests need. Others come with the feature that uses them. */
export function packageFor(project: Project): PackageAdditions {
  const base = basePackage(project);
  const { conventions, dialect } = project;
  const manifest = readManifest(project.tree);
  const driver = conventions.driver && project.data.drivers[conventions.driver];
  const usual = Object.keys(dialect.dependencies).flatMap((name) => [name, `@types/${name}`]);
  const unwanted = [
    'prettier',
    'jose',
    ...(hasOwnApp(project) && project.tree.exists('tsconfig.json') ? ['tsx', 'typescript'] : []),
    ...(driver ? usual : []),
    ...(hasOwnApp(project) ? (project.http.serverPackages ?? []) : []),
  ];
  const usesRequire = conventions.modules === 'commonjs' || 'jest' in manifest.packages;
  const older: Ranges = usesRequire ? COMMONJS_RANGES : {};
  const fitted = (ranges: Ranges): Ranges =>
    Object.fromEntries(
      Object.entries(ranges)
        .filter(([name]) => !unwanted.includes(name))
        .map(([name, range]) => [name, older[name] ?? range]),
    );
  return {
    dependencies: {
      ...fitted(base.dependencies),
      ...(driver && { [driver.package]: driver.range }),
    },
    devDependencies: {
      ...fitted(base.devDependencies),
      ...(driver?.types && { [`@types/${driver.package}`]: driver.types }),
    },
  };
}
