import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { startServer, until } from '../faults/running.js';
import { COMMON_FILES, OWN_APPS } from './own-apps.js';

const FIELDS =
  'title,body?:text,kind:enum(a,b),size?:integer,share?:float,price?:decimal,big?:bigint,extra?:json,due?:datetime,day?:date,mail?:email,link?:url,code?:uuid,done?:boolean,parent?:belongsTo:Note';
const SETTINGS = { STORE_URL: 'file:theirs.db', MAIL_KEY: 'key' };

describe.each(OWN_APPS)(
  'an app with $name',
  ({ name, packages, files, address, documents, failure }) => {
    let app: App;
    const appTest = () => app.vitest('--config', 'vitest.api.config.mts', 'app.test');

    beforeAll(async () => {
      app = await createApp();
      const dependencies = { ...packages, '@libsql/client': '^0.18.0', 'drizzle-orm': '^0.45.0' };
      app.write('package.json', JSON.stringify({ type: 'module', dependencies }, null, 2));
      for (const [path, text] of Object.entries({ ...COMMON_FILES, ...files }))
        app.write(path, text);
      await app.must('init', { install: false });
      await app.must('make:resource', { name: 'Note', fields: FIELDS, softDeletes: true });
    });
    afterAll(() => app.remove());

    it('compiles, and gets no settings of ours', async () => {
      await app.typecheck();
      expect(['.env', 'src/api/env.ts'].filter(app.exists)).toEqual([]);
    });

    it('has our routes in its document, and deals with their unexpected errors', async () => {
      const server = await startServer(app, SETTINGS, 'src/main.ts');
      const notes = `${address}/notes`;

      for (const path of documents) {
        const document = JSON.parse((await server.send(path)).text);
        expect(await new Validator().validate(document)).toEqual({ valid: true });
        const { get, post } = document.paths[notes];
        const member = document.paths[`${notes}/{id}`];
        expect(get.parameters).toContainEqual(
          expect.objectContaining({ name: 'page', in: 'query' }),
        );
        expect(post.requestBody.content['application/json'].schema.required).toEqual([
          'title',
          'kind',
        ]);
        expect(Object.keys(member).sort()).toEqual(['delete', 'get', 'patch', 'put']);
        expect(member.put.parameters).toMatchObject([{ name: 'id', in: 'path', required: true }]);
        expect(member.delete.responses[204]).toEqual({ description: 'Deleted' });
      }
      expect((await server.send(`${address}/openapi.json`)).status).toBe(404);

      const refused = await server.send(notes, { kind: 'a' });
      expect([refused.status, Object.keys(JSON.parse(refused.text).errors)]).toEqual([
        422,
        ['title'],
      ]);

      // Nothing has been migrated, so the query fails.
      const failed = await server.send(notes, { title: 'top secret', kind: 'a' });
      expect(failed).toMatchObject({ status: 500, text: expect.stringContaining(failure) });
      await until(() => server.log().includes('no such table: notes'));
      expect(server.log() + failed.text).not.toContain('top secret');
      if ('pino' in packages) expect(server.log()).toContain('"name":"theirs"');

      if (name !== '@hono/zod-openapi') return;
      // Their route stands behind ours, and must not get our limit on bodies.
      const upload = await server.send(`${address}/upload`, ['a'.repeat(2_000_000)]);
      expect(upload).toMatchObject({ status: 200, text: '2000004' });
    });

    it('has a test that fails once the mount is gone or shadowed', async () => {
      expect((await appTest()).output).toMatch(/Tests +1 passed/);

      const shadow = "app.get('/api/:name', (c) => c.json({ data: [] }));\n$&";
      app.edit('src/app.ts', (text) =>
        text.replace(/^.*[( ]api[,)].*$/m, name === 'hono-openapi' ? shadow : ''),
      );
      expect((await appTest()).output).toMatch(/Tests +1 failed/);
    });
  },
);
