import type { PackageAdditions } from '../../core/plugins.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { OUR_SUFFIX, scriptFor } from '../../pipeline/write/package-json.js';
import { readManifest, type Manifest } from '../../project/survey/manifest.js';
import { basePackage } from './contents.js';

export const VITEST_CONFIG = 'vitest.api.config.mts';

/** The last versions that `require()` can load, as Jest and TypeScript's Node16 mode need. */
const COMMONJS_RANGES = { jose: '^5.10.0', '@faker-js/faker': '^9.9.0' };

type Ranges = Record<string, string>;

/** The project's own migrate script will do, unless better-sqlite3 would run it with foreign keys on. */
export function needsMigrator({ tree, conventions }: Project): boolean {
  return !('db:migrate' in readManifest(tree).scripts) || conventions.driver === 'better-sqlite3';
}

function scriptsFor(project: Project, manifest: Manifest, base: Ranges): Ranges {
  const { dev = '', start = '', typecheck = '' } = base;
  const ours = {
    ...(!hasOwnApp(project) && { dev, start }),
    test: `vitest run --config ${VITEST_CONFIG}`,
    ...(needsMigrator(project) && {
      'db:migrate': scriptFor(project, 'src/db/migrate.ts'),
    }),
    'db:seed': scriptFor(project, 'src/db/seed.ts'),
  };
  const named = Object.entries(ours).map(([name, command]): [string, string] => [
    (manifest.scripts[name] ?? command) === command ? name : name + OUR_SUFFIX,
    command,
  ]);
  return { ...Object.fromEntries(named), typecheck };
}

/** The base app's scripts and packages, fitted to those that the project has. */
export function packageFor(project: Project): PackageAdditions {
  const base = basePackage(project);
  const { conventions, dialect } = project;
  const manifest = readManifest(project.tree);
  const driver = conventions.driver && project.data.drivers[conventions.driver];
  const usual = Object.keys(dialect.dependencies).flatMap((name) => [name, `@types/${name}`]);
  const unwanted = [
    'prettier',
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
    scripts: scriptsFor(project, manifest, base.scripts),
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
