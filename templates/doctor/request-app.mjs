// Imports a project's app, sends it a GET for each path, and writes the statuses to answers.json.
/* global process, Request */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { createJiti } from 'jiti';
import offline from './offline.cjs';

const { root, app: place, paths, cache } = JSON.parse(readFileSync('question.json', 'utf8'));

/** As much of Bun as an app needs to start. */
const bun = { env: process.env, serve: (options) => (bun.served = options) };

async function overHttp(server) {
  const createConnection = await offline.serve(server);
  return (path) =>
    new Promise((resolve, reject) => {
      get({ path, createConnection }, ({ statusCode }) => resolve(statusCode)).on('error', reject);
    });
}

/** What sends a request to an app of Hono, Fastify or Express. */
function senderFor(app) {
  if (typeof app?.fetch === 'function')
    return async (path) => (await app.fetch(new Request(`http://localhost${path}`))).status;
  if (typeof app?.inject === 'function') return async (path) => (await app.inject(path)).statusCode;
  if (typeof app?.listen === 'function' && typeof app.handle === 'function')
    return overHttp(createServer(app));
  return undefined;
}

async function findSender() {
  const tsconfig = join(root, 'tsconfig.json');
  const jiti = createJiti(join(root, 'package.json'), {
    fsCache: cache,
    tsconfigPaths: existsSync(tsconfig) && tsconfig,
    // Without this, a CommonJS package that is loaded already has no default export.
    interopDefault: true,
    jsx: true,
    virtualModules: { bun },
  });
  const exported = await jiti.import(join(root, place.file));
  const named = place.call ? await exported[place.export]() : exported[place.export];
  for (const app of [
    named,
    exported.app,
    exported.default,
    ...Object.values(exported),
    bun.served,
  ]) {
    const send = await senderFor(app);
    if (send) return send;
  }
  // An app that is not exported may be about to listen.
  await setTimeout(500);
  const [server] = offline.servers;
  if (server) return overHttp(server);
  throw new Error('it neither exports an app nor starts one');
}

async function answer() {
  const send = await findSender();
  const tooLate = setTimeout(10_000).then(() =>
    Promise.reject(new Error('a request got no answer')),
  );
  return { statuses: await Promise.race([Promise.all(paths.map(send)), tooLate]) };
}

// A client that connects as the app starts fails here, which says nothing of the routes.
process.on('unhandledRejection', () => undefined);
process.on('uncaughtException', () => undefined);

const result = await answer().catch((error) => ({ error: String(error?.message ?? error) }));
writeFileSync('answers.json', JSON.stringify(result));
process.exit(0);
