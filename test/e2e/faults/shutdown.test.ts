import { once } from 'node:events';
import { connect } from 'node:net';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { atOnce, startServer, until, type Server } from './running.js';

const LARGE = 30_000_000;

const LARGE_ROUTE = {
  hono: `routes.get('/large', (c) => c.text('x'.repeat(${LARGE})));`,
  express: `routes.get('/large', (_req, res) => void res.send('x'.repeat(${LARGE})));`,
  fastify: `routes.set('/large', async (app) => void app.get('/', () => 'x'.repeat(${LARGE})));`,
};

async function openSocket({ address }: Server) {
  const socket = connect(Number(new URL(address).port), '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return socket.on('error', () => undefined);
}

const isRefusing = (server: Server) =>
  openSocket(server).then(
    () => false,
    () => true,
  );

/** A request that the server has begun, and whose body comes when it is asked for. */
async function beginRequest(server: Server) {
  const body = '{"title":"under way"}';
  const socket = await openSocket(server);
  socket.write(
    `POST /api/posts HTTP/1.1\r\nHost: app\r\nExpect: 100-continue\r\nContent-Length: ${body.length}\r\n\r\n`,
  );
  await once(socket, 'readable');
  return async () => {
    socket.write(body);
    return (await socket.toArray()).join('');
  };
}

describe.skipIf(process.platform === 'win32').each(['hono', 'express', 'fastify'] as const)(
  'a server on %s',
  (http) => {
    let app: App;

    beforeAll(async () => {
      app = await createApp();
      await app.must('init', { http, install: false });
      await app.must('make:resource', { name: 'Post', fields: 'title' });
      app.edit('src/routes.ts', (text) => text + LARGE_ROUTE[http]);
      await app.migrate();
    });
    afterAll(() => app.remove());

    it('is started by node itself in the README', () => {
      expect(app.read('README.md')).toContain('\nnode --import tsx src/server.ts\n');
    });

    it.each(['SIGTERM', 'SIGINT'] as const)(
      'finishes what is under way at %s and exits 0, while clients go on sending',
      async (signal) => {
        const server = await startServer(app);
        const statuses: number[] = [];
        const clients = atOnce(6, async () => {
          for (let sent = 0; sent < 5000; sent++) {
            const answer = await server
              .send('/api/posts', { title: signal })
              .catch(() => undefined);
            if (!answer) return 'turned away';
            statuses.push(answer.status);
          }
          return 'still served';
        });
        await openSocket(server);
        const finishRequest = await beginRequest(server);
        const slowReader = await openSocket(server);
        slowReader.write('GET /api/large HTTP/1.1\r\nHost: app\r\nConnection: close\r\n\r\n');
        await once(slowReader, 'readable');
        await until(() => statuses.length > 20);

        server.child.kill(signal);
        expect(await clients).toEqual(Array(6).fill('turned away'));
        expect(await finishRequest()).toMatch(/201 Created[^]*connection: close/i);
        expect(Buffer.concat(await slowReader.toArray()).length).toBeGreaterThan(LARGE);
        expect(await server.exitCode).toBe(0);
        expect(new Set(statuses)).toEqual(new Set([201]));
        expect(await app.db!.query(`select id from posts where title = '${signal}'`)).toHaveLength(
          statuses.length,
        );
      },
    );

    it('gives up on a request that never ends, and says so', async () => {
      const server = await startServer(app, { SHUTDOWN_TIMEOUT_MS: '300' });
      await beginRequest(server);
      server.child.kill('SIGTERM');
      await until(() => isRefusing(server));

      expect(await server.exitCode).toBe(1);
      expect(server.log()).toContain('with 1 unfinished');
    });
  },
);
