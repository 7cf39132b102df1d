import { locate } from '../../core/conventions.js';
import type { PackageAdditions } from '../../core/plugins.js';
import type { Project } from '../../pipeline/project.js';
import { TSX } from '../../pipeline/write/package-json.js';

/** In the order that they are laid. Each brings the files that it imports. */
export const baseFilesOf = ({ data }: Project): string[] => [
  '.prettierrc.json',
  '.prettierignore',
  'package.json',
  'tsconfig.json',
  'vitest.config.ts',
  data.configFile,
  '.gitignore',
  '.env.example',
  'README.md',
  'src/server.ts',
  'src/auth.ts',
  'src/http/list-query.ts',
  'src/http/page.ts',
  'src/http/request.ts',
  'src/db/columns.ts',
  'src/db/delete.ts',
  'src/db/list.ts',
  'src/db/relations.ts',
  'src/db/write.ts',
  'src/db/migrate.ts',
  'src/db/seed.ts',
  'test/support/setup.ts',
  'test/support/database.ts',
  'test/app.test.ts',
];

const DEPENDENCIES = { jose: '^6.1.0', ...TSX, zod: '^4.3.0' };

const DEV_DEPENDENCIES = {
  '@faker-js/faker': '^10.2.0',
  '@types/node': '^20.19.0',
  prettier: '^3.10.0',
  typescript: '~6.0.0',
  vitest: '^4.1.0',
};

function sorted(lists: (Record<string, string> | undefined)[]): Record<string, string> {
  const packages = lists.flatMap((list) => Object.entries(list ?? {}));
  return Object.fromEntries(packages.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function basePackage(project: Project): Required<PackageAdditions> {
  const parts = [project.http.packages, project.data.packages, project.dialect];
  const source = (path: string): string => locate(`src/${path}`, project.conventions);
  return {
    scripts: {
      dev: `tsx watch ${source('server.ts')}`,
      start: `tsx ${source('server.ts')}`,
      test: 'vitest run',
      typecheck: 'tsc --noEmit',
      'db:migrate': `tsx ${source('db/migrate.ts')}`,
      'db:seed': `tsx ${source('db/seed.ts')}`,
    },
    dependencies: sorted([DEPENDENCIES, ...parts.map((part) => part.dependencies)]),
    devDependencies: sorted([DEV_DEPENDENCIES, ...parts.map((part) => part.devDependencies)]),
  };
}
