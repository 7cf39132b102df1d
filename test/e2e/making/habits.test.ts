import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, repository } from '../../support/app.js';

const RESOURCES = [
  ['Member', 'members id:uuid password:string password_digest?:string rememberToken timestamps'],
  ['Admin::Schema', 'title:string{40} price:decimal:8,3 live:boolean:default:false softDeletes'],
  ['Epoch', 'state:enum:draft:live member_id:foreignId:constrained:cascadeOnDelete'],
  ['Tech', 'cookies:belongsToMany caches:hasMany octopodes:hasMany epoch_id:references:epochs'],
] as const;

const OWN_TEST = `
import { expect, it } from 'vitest';
import { db } from '../src/db/client.js';
import { members } from '../src/models/member.js';
import { client } from './support/api.js';

it('neither stores nor sends a password in clear', async () => {
  const sent = { password: 'correct horse', passwordDigest: 'a digest' };
  const { status, body } = await client().post('/api/members', sent);
  expect(status).toBe(201);
  expect(Object.keys(body.data as object)).toEqual(['id', 'createdAt', 'updatedAt']);
  expect(await db.select().from(members)).toMatchObject([{ password: expect.stringMatching(/^scrypt:/) }]);
});

it.each(['schemas', 'epochs?include=techs', 'techs?include=cookies,caches', 'octopodes'])(
  'serves /api/%s',
  async (path) => expect((await client().get('/api/' + path)).status).toBe(200),
);
`;

it('makes a working app from the words of other tools', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('init', { install: false });
  app.write('stubsmith.config.ts', "export default { inflections: { octopus: 'octopodes' } };\n");
  for (const [name, words] of RESOURCES)
    await app.must('make:resource', { name, field: words.split(' ') }, { format: false });
  app.write('test/own.test.ts', OWN_TEST);
  await app.verify();
});

it('finds a table that the user wrote by its name', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  cpSync(join(repository, 'test/fixtures/existing/hono-notes'), app.root, { recursive: true });
  await app.must('init', { install: false });
  await app.must('make:model', { name: 'Review', field: ['subject_id:references:notes'] });
  const { resource } = JSON.parse(app.read('.stubsmith/resources/review.json'));
  expect(resource.fields).toMatchObject([{ key: 'subject', target: 'Note' }]);
  expect(app.read('src/models/review.ts')).toContain('foreignColumns: [notes.id]');
});
