import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';

const SECRETS = { SESSION_SECRET: 's'.repeat(16) + 'abcdefghijklmnop', MAIL_API_KEY: 'mail_1' };

/** The fixture's server on the other frameworks. `node` takes Better Auth's own routes. */
const SERVERS = {
  express: (node: string) => `import express from 'express';
${node}
const app = express();
app.all('/api/auth/*rest', handle);

const server = app.listen(0, '127.0.0.1', () => {
  console.log(\`http://127.0.0.1:\${(server.address() as { port: number }).port}\`);
});
`,
  fastify: (node: string) => `import Fastify from 'fastify';
${node}
const app = Fastify();
app.addHook('onRequest', async (request, reply) => {
  if (request.url.startsWith('/api/auth/')) await handle(request.raw, reply.hijack().raw);
});

console.log(await app.listen({ host: '127.0.0.1', port: 0 }));
`,
};

const BETTER_AUTH = `import { toNodeHandler } from 'better-auth/node';
import identity from './identity/instance.js';

const handle = toNodeHandler(identity);`;

async function club(http: string, server?: string) {
  const app = await createApp();
  cpSync(join(repository, 'test/fixtures/existing/club'), app.root, { recursive: true });
  if (server) {
    app.edit('package.json', (text) => text.replace('"hono": "^4.13.0"', `"${http}": "^5.0.0"`));
    app.write('src/main.ts', server);
  }
  return app;
}

async function passesItsTests(app: App) {
  await app.test('--config', 'vitest.api.config.mts');
}

async function start(app: App) {
  await app.node([join(repository, 'node_modules/drizzle-kit/bin.cjs'), 'migrate']);
  const origin = await app.serve(SECRETS, 'src/main.ts');
  return async (path: string, headers: Record<string, string> = {}, body?: object) => {
    const response = await fetch(origin + path, {
      method: body ? 'POST' : 'GET',
      headers: { 'Content-Type': 'application/json', Origin: 'http://club.example', ...headers },
      body: JSON.stringify(body),
    });
    const text = await response.text();
    const json = text.startsWith('{') ? JSON.parse(text) : undefined;
    return { status: response.status, headers: response.headers, text, json, origin };
  };
}

describe.each(['hono', 'express', 'fastify'] as const)('Better Auth on %s', (http) => {
  const isHono = http === 'hono';
  let app: App;
  let send: Awaited<ReturnType<typeof start>>;

  async function signIn(name: string, route = 'sign-up') {
    const account = { name, email: `${name}@club.example`, password: 'a long password' };
    const { headers, json } = await send(`/api/auth/${route}/email`, {}, account);
    const cookie = { Cookie: headers.getSetCookie()[0]!.split(';')[0]! };
    return { id: Number(json.user.id), cookie, token: headers.get('set-auth-token') };
  }

  beforeAll(async () => {
    app = await club(http, isHono ? undefined : SERVERS[http](BETTER_AUTH));
    await app.must('init', { install: false });
    await app.must('make:resource', { name: 'Note', fields: 'title,author:belongsTo:User' });
    if (isHono) {
      const fields = 'title,helper?:belongsTo:Person';
      await app.must('make:resource', { name: 'Task', fields, scope: 'team', template: 'web' });
    }
    send = await start(app);
  });
  afterAll(() => app.remove());

  it('compiles, with no token code beside it', async () => {
    await app.typecheck();
    expect(app.read('package.json')).not.toMatch(/jose|auth:token/);
    expect(app.exists('.env')).toBe(false);
  });

  it('takes a session by cookie or bearer token, and shows little of an author', async () => {
    const { id, cookie, token } = await signIn('ada');

    expect((await send('/api/notes', cookie, { title: 'Hi', authorId: id })).status).toBe(201);

    const listed = await send('/api/notes?include=author', { Authorization: `Bearer ${token}` });
    expect(listed.json.data[0].author).toEqual({ id, name: 'ada', image: null });
    expect((await send('/api/notes')).json).toMatchObject({
      status: 401,
      detail: 'Sign in first.',
    });
    expect((await send('/api/notes', { Cookie: `${cookie.Cookie}x` })).status).toBe(401);
  });

  it('takes a write with a cookie only from a trusted origin', async () => {
    const { id, cookie } = await signIn('bob');
    const from = async (Origin: string) => {
      const headers = { ...cookie, Origin, 'Content-Type': 'text/plain' };
      return (await send('/api/notes', headers, { title: Origin, authorId: id })).status;
    };

    expect(await from('https://elsewhere.example')).toBe(403);
    expect(await from('null')).toBe(403);
    const { origin } = await send('/api/notes', cookie);
    expect(await from(origin.replace('//', '//elsewhere.example//'))).toBe(403);
    expect(await from('https://app.club.example')).toBe(201);
    expect((await send(`/api/notes?filter[authorId]=${id}`, cookie)).json.data).toHaveLength(1);
  });

  it.runIf(isHono)('passes its tests with no secret set', () => passesItsTests(app));

  it.runIf(isHono)('describes the session in its OpenAPI document', async () => {
    const { paths, components } = (await send('/api/openapi.json')).json;

    expect(paths['/api/notes'].get.security).toEqual([{ session: [] }]);
    expect(components.securitySchemes).toEqual({
      session: { type: 'apiKey', in: 'cookie', name: 'club.session_token' },
    });
  });

  it.runIf(isHono)("gives a team's rows to the members of an organization", async () => {
    const [owner, guest] = [await signIn('cy'), await signIn('di')];
    const ask = async (action: string, { cookie }: typeof owner, body: object) => {
      const answer = await send(`/api/auth/organization/${action}`, cookie, body);
      expect(answer.status, answer.text).toBe(200);
      return answer.json;
    };
    const tasksOf = async ({ cookie }: typeof owner) => {
      const { status, json } = await send('/api/tasks', cookie);
      return json.data?.length ?? status;
    };
    const task = { title: 'Sweep', helperId: guest.id };

    expect(await tasksOf(owner)).toBe(403);
    const { id: organizationId } = await ask('create', owner, { name: 'Chess', slug: 'chess' });
    expect((await send('/api/tasks', owner.cookie, task)).status).toBe(422);

    const email = 'di@club.example';
    const invitation = await ask('invite-member', owner, { email, role: 'member' });
    await ask('accept-invitation', guest, { invitationId: invitation.id });
    expect((await send('/api/tasks', owner.cookie, task)).status).toBe(201);
    expect(await tasksOf(guest)).toBe(1);
    expect((await send('/admin/tasks', guest.cookie)).text).toContain('Sweep');
    expect((await send('/admin/tasks/new', guest.cookie)).text).not.toContain('@club.example');
    expect((await send('/admin/tasks')).text).toContain('Sign in to the app');

    // A new session has no active organization, which matters once there are two.
    expect(await tasksOf(await signIn('cy', 'sign-in'))).toBe(1);
    await ask('create', owner, { name: 'Go', slug: 'go' });
    expect(await tasksOf(owner)).toBe(0);
    expect(await tasksOf(await signIn('cy', 'sign-in'))).toBe(403);

    await ask('remove-member', owner, { memberIdOrEmail: email, organizationId });
    expect(await tasksOf(guest)).toBe(403);
  });
});

it('signs tests in where the client names the tables, and the settings know no test mode', async () => {
  const app = await club('hono');
  onTestFinished(app.remove);
  app.edit('src/identity/instance.ts', (text) => text.replace(/^.*\bschema\b.*\n/gm, ''));
  app.edit('src/db.ts', (text) =>
    `import * as schema from './schema.js';\n${text}`.replace(
      "club.db'",
      '$&, { schema: { ...schema, users: schema.people } }',
    ),
  );
  app.edit('src/settings.ts', (text) =>
    text.replace('PORT:', "NODE_ENV: z.enum(['production', 'development']).optional(),\n    $&"),
  );
  await app.must('init', { install: false });
  await app.must('make:resource', { name: 'Note', fields: 'title' });

  await app.typecheck();
  await passesItsTests(app);
});

describe('a sign-in of its own', () => {
  const OWN = `import './session.js';

const handle = (_req: unknown, res: { end(): void }) => res.end();`;
  const SESSION = `import type { Request } from 'express';

export function userOf(req: Request) {
  const id = /^visitor=(\\d+)$/.exec(req.headers.cookie ?? req.headers.authorization ?? '')?.[1];
  return id === undefined ? undefined : { id: Number(id) };
}
`;
  let app: App;

  beforeAll(async () => {
    app = await club('express', SERVERS.express(OWN));
    rmSync(join(app.root, 'src/identity'), { recursive: true });
    app.write('src/session.ts', SESSION);
    await app.must('init', { install: false });
    await app.must('make:resource', { name: 'Note', fields: 'title', access: 'signed-in' });
  });
  afterAll(() => app.remove());

  it('answers 401 until findCaller is filled in, and passes its tests before and after', async () => {
    const cookie = { Cookie: 'visitor=1' };
    await passesItsTests(app);
    const before = await start(app);
    expect((await before('/api/notes', cookie)).status).toBe(401);
    expect((await before('/api/notes', { 'X-Test-Caller': '{"id":1}' })).status).toBe(401);

    app.edit('src/api/auth.ts', (text) => {
      const filled = text.replace('() => undefined', '(req) => userOf(req)');
      return `import { userOf } from '../session.js';\n${filled}`;
    });

    await app.typecheck();
    await passesItsTests(app);
    const send = await start(app);
    expect((await send('/api/notes', cookie, { title: 'Hi' })).status).toBe(201);
    const form = { ...cookie, 'Content-Type': 'text/plain' };
    expect((await send('/api/notes', form, { title: 'Forged' })).status).toBe(403);
  });
});
