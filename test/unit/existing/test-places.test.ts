import { expect, it } from 'vitest';
import type { Conventions } from '../../../src/core/conventions.js';
import { testPlaces } from '../../../src/project/survey/places.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';
import { memoryProject } from '../../support/in-memory.js';

const WITH_VITEST = { 'package.json': '{ "scripts": { "test": "vitest run" } }' };
const ALIAS = { imports: { ending: '', alias: { prefix: '@/', folder: 'src' } } } as const;
const MYSQL = { database: 'mysql' } as const;
const BESIDE_ROUTES = { 'src/cars/cars.routes.ts': '', 'src/cars/cars.test.ts': '' };

function endingFor(given: Partial<Conventions>, texts: Record<string, string>) {
  const { vol } = memoryProject({ ...WITH_VITEST, ...texts });
  return testPlaces(new Tree('/app', vol as unknown as FileSystem), 'src', given).testEnding;
}

it.each([
  ['a MySQL server', MYSQL, {}],
  ['a MySQL server, though theirs lie beside their routes', MYSQL, BESIDE_ROUTES],
  ['an alias that no config sets', ALIAS, {}],
  ['an alias that a plugin keeps to tsconfig.json', ALIAS, { 'vitest.config.ts': 'paths();' }],
])("keeps tests out of the project's own Vitest run if they need %s", (_, given, texts) => {
  expect(endingFor(given, texts)).toBe('.vitest.ts');
});

it.each([
  ['its config sets the alias', ALIAS, { 'vite.config.mts': 'use({ alias: { "@": src } });' }],
  ['they lie beside its own tests', ALIAS, BESIDE_ROUTES],
  ['it has no runner', { ...ALIAS, ...MYSQL }, { 'package.json': '{}' }],
])('gives tests the usual ending if %s', (_, given, texts) => {
  expect(endingFor(given, texts)).toBeUndefined();
});
