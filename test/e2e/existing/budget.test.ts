import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { diffLines } from 'diff';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';
import { filesIn } from '../changing/project.js';

const NOT_REVIEWED = /(^|\/)(\.stubsmith|drizzle|migrations)\//;

/** What init and one plain resource add to the app, as a pull request counts it. */
async function addPost(app: App, printWidth: number) {
  app.write('.prettierrc', JSON.stringify({ printWidth }));
  const before = filesIn(app.root);
  await app.must('init', { install: false });
  await app.must('make:resource', { name: 'Post', fields: 'title' });

  const after = Object.entries(filesIn(app.root)).filter(([path]) => !NOT_REVIEWED.test(path));
  const added = after.flatMap(([path, text]) =>
    diffLines(before[path] ?? '', text).filter((part) => part.added),
  );
  return {
    files: after.filter(([path]) => !(path in before)).length,
    lines: added.reduce((sum, { count }) => sum + count, 0),
  };
}

async function open(fixture: string) {
  const app = await createApp('sqlite');
  onTestFinished(app.remove);
  cpSync(join(repository, 'test/fixtures/existing', fixture), app.root, { recursive: true });
  return app;
}

async function expectWithinBudget(app: App, printWidth: number) {
  const { files, lines } = await addPost(app, printWidth);
  expect(app.read('.stubsmith/resources/post.json')).toContain('defineResource');
  expect(files).toBeLessThanOrEqual(25);
  expect(lines).toBeLessThanOrEqual(1300);
}

describe('init and one plain resource add at most 25 files and 1,300 lines', () => {
  const fixtures = ['hono-notes', 'express-shop', 'fastify-library', 'club'];

  it.each(fixtures.flatMap((fixture) => [80, 100].map((width) => [fixture, width] as const)))(
    'to %s at a print width of %i',
    async (fixture, width) => expectWithinBudget(await open(fixture), width),
  );

  // Fastify needs the most code of the frameworks, and more still with no error handler of the app's own.
  it.each([
    ['libsql', '@libsql/client', 'sqlite'],
    ['better-sqlite3', 'better-sqlite3', 'sqlite'],
    ['postgres-js', 'postgres', 'postgresql'],
    ['mysql2', 'mysql2', 'mysql'],
  ])('to a Fastify app on %s at a print width of 80', async (driver, name, dialect) => {
    const app = await open('fastify-library');
    app.edit('package.json', (text) => text.replace(/"pg": "[^"]*"/, `"${name}": "*"`));
    app.edit('src/db/index.ts', (text) => text.replace('node-postgres', driver));
    app.write('drizzle.config.ts', app.read('drizzle.config.ts').replace('postgresql', dialect));
    app.edit('src/app.ts', (text) =>
      text.replace(/^ {2}library.setErrorHandler[^]*?^ {2}\}\)\n/m, ''),
    );
    app.write('src/db/tables/books.ts', 'export {}\n');
    await expectWithinBudget(app, 80);
  });
});
