import ts from 'typescript';
import { expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';

// The other tests lend their apps this repository's packages, and so would not miss one.

const FOR_DEVELOPMENT = /^test\/|\.config\.ts$|^src\/db\/(factor|seed|sample-|create-together)/;

function packagesOf(text: string): string[] {
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) => fileName)
    .filter((name) => !/^(\.|node:)/.test(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)![0]);
}

it.each([
  ['sqlite', 'hono', 'web'],
  ['postgres', 'express', 'api'],
  ['mysql', 'hono', 'api'],
  ['sqlite', 'fastify', 'api'],
])('lists every package that an app imports, on %s and %s', async (database, http, template) => {
  const project = memoryProject();
  await project.must('init', { database, http, install: false });
  const fields = 'password,price:decimal,tags:belongsToMany,notes:morphMany';
  await project.must('make:resource', { name: 'Post', fields, scope: 'team', template });

  const { dependencies, devDependencies } = JSON.parse(project.read('package.json'));
  const sources = Object.entries(project.snapshot()).filter(([path]) => path.endsWith('.ts'));
  const missing = sources.flatMap(([path, text]) =>
    packagesOf(text ?? '')
      .filter((name) => !(name in dependencies))
      .filter((name) => !(FOR_DEVELOPMENT.test(path) && name in devDependencies))
      .map((name) => `${path}: ${name}`),
  );
  expect(sources.flatMap(([, text]) => packagesOf(text ?? ''))).toContain(http);
  expect(missing).toEqual([]);
});
