import { afterAll, beforeAll, describe, it } from 'vitest';
import { hasUrl } from '../../support/databases.js';
import { describeCallers } from './callers.js';
import { createGuardedApp, serve, type Served } from './project.js';
import { describeQueries } from './queries.js';

const TARGETS = [
  { database: 'sqlite', http: 'hono', template: 'web' },
  { database: 'postgres', http: 'express', template: 'api' },
  { database: 'mysql', http: 'hono', template: 'api' },
  { database: 'mysql', http: 'fastify', template: 'api' },
] as const;

for (const { database, http, template } of TARGETS) {
  describe.skipIf(!hasUrl(database))(`a guarded app on ${database} and ${http}`, () => {
    const served = {} as Served;
    beforeAll(async () => {
      served.app = await createGuardedApp(database, http, template);
      Object.assign(served, await serve(served.app));
    });
    afterAll(() => served.app.remove());

    it('compiles and passes its own tests', async () => {
      await served.app.typecheck();
      await served.app.test();
    });

    describeCallers(served);
    describeQueries(served);
  });
}
