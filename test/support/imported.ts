import { onTestFinished } from 'vitest';
import type { DialectName } from '../../src/core/dialect.js';
import { createApp } from './app.js';

export const QUICKLY = { format: false, yes: true };

/** An app that has imported what these statements make. It is removed after the test. */
export async function importing(database: DialectName, ...statements: string[]) {
  const app = await createApp(database);
  onTestFinished(() => app.remove());
  const db = app.db!;
  await app.must('init', { database, install: false }, QUICKLY);
  for (const statement of statements) await db.query(statement);
  await app.must('import:database', { url: db.url }, QUICKLY);
  return {
    app,
    query: (sql: string) => db.query(sql),
    migrate: () => db.migrate(`${app.root}/drizzle`),
    addField: (name: string, field: string) =>
      app.must('make:field', { name, fields: [field] }, QUICKLY),
  };
}
