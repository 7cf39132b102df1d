import { expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { memoryProject, type MemoryProject } from '../../support/in-memory.js';

const only = ['model', 'migration'];

async function projectWithUsers(config?: Config) {
  const project = memoryProject({}, config);
  await project.must('init', { database: 'sqlite', install: false });
  project.write(
    'src/db/schema.ts',
    `import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';\nexport const users = sqliteTable('users', { id: integer().primaryKey() });\n`,
  );
  return project;
}

const onDelete = (project: MemoryProject) =>
  /onDelete\('([\w ]+)'\)/.exec(project.read('src/models/note.ts'))?.[1];
const offeredFields = (notices: string[]) =>
  [...notices.join('\n').matchAll(/make:field Note '(.*)'/g)].map(([, field]) => field!);

it("deletes owned rows with their owner from the user's table, and names the way to refuse", async () => {
  const project = await projectWithUsers();

  const { notices } = await project.must('make:resource', { name: 'Note', scope: 'user', only });
  expect(onDelete(project)).toBe('cascade');
  expect(notices.join()).toContain('its rows in "notes" are deleted too');

  await project.must('make:field', { name: 'Note', fields: offeredFields(notices) });
  expect(onDelete(project)).toBe('restrict');
});

it('keeps what was stored for owned rows', async () => {
  const project = await projectWithUsers();
  await project.must('make:resource', { name: 'Note', scope: 'user', only });
  project.edit('.stubsmith/resources/note.json', (text) =>
    text.replace(/,\s*"goesWithOwner": true/, ''),
  );

  await project.must(
    'make:resource',
    { name: 'Note', scope: 'user', only, fields: ['title'] },
    { yes: true },
  );

  expect(onDelete(project)).toBe('restrict');
});

it("says once that a required relation holds back the user's deletes, with both ways out", async () => {
  const project = await projectWithUsers();
  const fields = ['author:belongsTo:User'];

  const { notices } = await project.must('make:resource', { name: 'Note', fields, only });
  const later = await project.must('make:field', { name: 'Note', fields: ['title?'] });

  expect([onDelete(project), offeredFields(later.notices)]).toEqual(['restrict', []]);
  const outcomes = [];
  for (const field of offeredFields(notices)) {
    await project.must('make:field', { name: 'Note', fields: [field] });
    outcomes.push(onDelete(project));
  }
  expect(outcomes).toEqual(['cascade', 'set null']);
});

const projectWithSignIn = () =>
  projectWithUsers({ project: { signIn: { kind: 'own', users: 'users' } } });

it("lets a new required relation to the sign-in's users cascade, until it is told to restrict", async () => {
  const project = await projectWithSignIn();
  const note = { name: 'Note', fields: ['author:belongsTo:User'], only };
  const record = () => project.read('.stubsmith/resources/note.json');

  const { notices } = await project.must('make:resource', note);
  const first = record();
  expect(onDelete(project)).toBe('cascade');
  expect(offeredFields(notices)).toEqual(['author:belongsTo:User:restrict']);

  const again = await project.must('make:resource', note);
  expect([record(), offeredFields(again.notices)]).toEqual([first, []]);

  await project.must('make:field', { name: 'Note', fields: offeredFields(notices) });
  expect(onDelete(project)).toBe('restrict');
  expect(record()).not.toContain('"restrict": true');
  await project.must('make:resource', note);
  expect(onDelete(project)).toBe('restrict');
});

it.each([
  ['author:belongsTo:User:restrict', 'restrict'],
  ['user:belongsTo:restrict', 'restrict'],
  ['author_id:foreignId:constrained(users):restrictOnDelete', 'restrict'],
  ['author?:belongsTo:User', 'set null'],
])("keeps what %s says of deleting the sign-in's user", async (field, action) => {
  const project = await projectWithSignIn();

  await project.must('make:resource', { name: 'Note', fields: [field], only });

  expect(onDelete(project)).toBe(action);
});
