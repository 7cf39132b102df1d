import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { App } from '../../support/app.js';
import { hasUrl, isAvailable } from '../../support/databases.js';
import { connect, type Api, type Json } from './client.js';
import { describeOwnership } from './ownership.js';
import { createFullApp } from './project.js';
import { describeRelations } from './relations.js';
import { describeRequests } from './requests.js';
import { describeValues } from './values.js';

export interface Served {
  app: App;
  address: string;
  document: Json;
  /** The client with no token. */
  api: Api;
  as(token?: string): Api;
}

const TARGETS = [
  { database: 'sqlite', http: 'hono' },
  { database: 'postgres', http: 'hono' },
  { database: 'mysql', http: 'hono' },
  { database: 'sqlite', http: 'express' },
  { database: 'sqlite', http: 'fastify' },
  { database: 'postgres', http: 'fastify' },
  { database: 'mysql', http: 'fastify' },
] as const;

for (const { database, http } of TARGETS) {
  describe.skipIf(!isAvailable(database))(
    `every type and relation on ${database} and ${http}`,
    () => {
      const served = {} as Served;
      beforeAll(async () => {
        served.app = await createFullApp(database, http);
      });
      afterAll(() => served.app.remove());

      // Smaller apps make these checks for Fastify on the database servers.
      if (http === 'hono' || database === 'sqlite') {
        it('compiles, migrates, passes its own tests and agrees with drizzle-kit', () =>
          served.app.verify());

        it.runIf(database === 'sqlite')('passes prettier --check', async () => {
          expect(await served.app.checkFormat()).toContain('All matched files');
        });
      }

      describe.skipIf(!hasUrl(database))('over HTTP', () => {
        beforeAll(async () => {
          await served.app.migrate();
          served.address = await served.app.serve({ TZ: 'Pacific/Auckland' });
          Object.assign(served, await connect(served.address));
          served.api = served.as();
        });

        it('serves a valid OpenAPI 3.1 document', async () => {
          expect(await new Validator().validate(served.document)).toEqual({ valid: true });
          expect(served.document.paths['/api/notes'].get.security).toEqual([{ bearer: [] }]);
        });

        it('seeds every table, and can do so twice', async () => {
          for (const total of [10, 20]) {
            await served.app.script('src/db/seed.ts');
            for (const table of [
              'samples',
              'posts',
              'categories',
              'comments',
              'notes',
              'projects',
              'post_tag',
            ]) {
              const [row] = await served.app.db!.query(`select count(*) as total from ${table}`);
              expect(Number(row!.total), table).toBeGreaterThanOrEqual(total);
            }
          }
        });

        describeValues(served);
        describeRelations(served);
        describeOwnership(served);
        describeRequests(served, http);
      });
    },
  );
}
