import { locate } from '../../core/conventions.js';
import type { PackageAdditions } from '../../core/plugins.js';
import type { Project } from '../../pipeline/project.js';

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

function sorted(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function basePackage({
  conventions,
  dialect,
  data,
  http,
}: Project): Required<PackageAdditions> {
  const source = (path: string): string => locate(`src/${path}`, conventions);
  return {
    scripts: {
      dev: `tsx watch ${source('server.ts')}`,
      start: `tsx ${source('server.ts')}`,
      test: 'vitest run',
      typecheck: 'tsc --noEmit',
      'db:migrate': `tsx ${source('db/migrate.ts')}`,
      'db:seed': `tsx ${source('db/seed.ts')}`,
    },
    dependencies: sorted({
      jose: '^6.1.0',
      tsx: '^4.21.0',
      zod: '^4.3.0',
      ...http.packages.dependencies,
      ...data.packages.dependencies,
      ...dialect.dependencies,
    }),
    devDependencies: sorted({
      '@faker-js/faker': '^10.2.0',
      '@types/node': '^20.19.0',

      prettier: '^3.10.0',
      typescript: '~6.0.0',
      vitest: '^4.1.0',
      ...http.packages.devDependencies,
      ...data.packages.devDependencies,
      ...dialect.devDependencies,
    }),
  };
}
