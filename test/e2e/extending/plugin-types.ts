import { join } from 'node:path';
import { expect } from 'vitest';
import { repository, type App } from '../../support/app.js';

/** Checks a project's config and plugins against Stubsmith's public types. */
export async function typecheckPlugins(app: App, include: string[]) {
  const compilerOptions = { paths: { stubsmith: [join(repository, 'src/index.ts')] } };
  const declarations = join(repository, 'src/**/*.d.ts');
  const config = {
    extends: './tsconfig.json',
    compilerOptions,
    include: [...include, declarations],
  };
  app.write('tsconfig.plugins.json', JSON.stringify(config));
  const tsc = join(repository, 'node_modules/typescript-native/bin/tsc');
  expect(await app.node([tsc, '--project', 'tsconfig.plugins.json'])).toMatchObject({
    code: 0,
    output: '',
  });
}
