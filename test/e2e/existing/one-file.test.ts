import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';

const CONFIG = `export default {
  destinations: {
    model: 'src/db/schema.ts',
    factory: 'test/factories.ts',
    validator: 'src/validators.ts',
    policy: 'src/policies.ts',
    controller: 'src/controllers.ts',
  },
};
`;

it('keeps each kind of part in one file, through later changes', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('init', { install: false });
  app.write('stubsmith.config.ts', CONFIG);
  const post = { name: 'Post', fields: 'title,category:belongsTo,tags:belongsToMany' };

  await app.must('make:resource', post);
  await app.must('make:resource', { name: 'Poll', fields: 'closesAt:datetime' });
  app.edit('test/factories.ts', (text) => `${text}\nexport const SEED = 7;\n`);
  await app.must('make:field', { name: 'Post', fields: 'author?:belongsTo,price?:decimal' });
  await app.must('destroy', { name: 'Poll' }, { yes: true });
  const again = await app.must('regenerate');

  expect(again.changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
  expect(app.exists('src/models')).toBe(false);
  expect(app.read('src/db/schema.ts').match(/export const (posts|polls) =/g)).toEqual([
    'export const posts =',
  ]);
  expect(app.read('test/factories.ts').match(/@faker-js|SEED/g)).toEqual(['@faker-js', 'SEED']);
  await app.verify();
  expect(await app.script('src/db/seed.ts')).toContain('postFactory: 10 rows');
});
