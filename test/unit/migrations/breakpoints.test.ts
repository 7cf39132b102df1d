import { expect, it } from 'vitest';
import { withBreakpoints } from '../../../src/targets/data/drizzle/migrations/breakpoints.js';
import { projectOf } from '../changing/project.js';

const partsOf = (sql: string) => sql.split('--> statement-breakpoint').map((part) => part.trim());

it.each([
  [['SELECT 1;', 'SELECT 2; -- the end;']],
  [["SELECT 'a;''b', \";\", `;`;", '/* ; */ SELECT 2;']],
  [['DO $x$ BEGIN PERFORM 1; END $x$;', 'SELECT 2;']],
  [
    [
      'CREATE TRIGGER t AFTER INSERT ON a BEGIN SELECT CASE 1 WHEN 1 THEN 2 END; SELECT 3; END;',
      'SELECT 2;',
    ],
  ],
  [['CREATE PROCEDURE p() BEGIN IF 1 THEN SELECT 1; END IF; SELECT 2; END;', 'SELECT 2;']],
])('parts %j, once', (statements) => {
  const parted = withBreakpoints(statements.join(' '));

  expect(partsOf(parted)).toEqual(statements);
  expect(withBreakpoints(parted)).toBe(parted);
});

it("keeps a team's statements apart from ours", async () => {
  const stub = '-- Ours\nSELECT 1;\n{{print "migrations"}}\nSELECT 2;\n';
  const project = projectOf({ 'stubs/migration.sql.hbs': stub });

  await project.must('make:migration', { name: 'Post', fields: 'title' });

  expect(partsOf(project.lastSql())).toEqual([
    '-- Ours\nSELECT 1;',
    expect.stringMatching(/^CREATE TABLE `posts`[^;]*;$/),
    'SELECT 2;',
  ]);
});

it('warns of a stub that leaves our statements out', async () => {
  const project = projectOf({ 'stubs/migration.sql.hbs': '-- Ours\n' });

  const { notices } = await project.must('make:migration', { name: 'Post', fields: 'title' });

  expect(notices.join()).toContain('migration.sql.hbs leaves out {{print "migrations"}}');
});
