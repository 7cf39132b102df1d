import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { consoleProject, serveProject, TOKENS, type ServedProject } from '../support/console.js';

const root = consoleProject();
let served: ServedProject;

beforeAll(async () => void (served = await serveProject(root)));
afterAll(async () => {
  await served.stop();
  rmSync(root, { recursive: true });
});

const namesFor = async (token: string): Promise<string[]> =>
  (await served.call('GET /api/commands', { token })).body.commands.map(
    ({ name }: { name: string }) => name,
  );

describe('running commands', () => {
  test('a preview has diffs, writes nothing and stays out of the history', async () => {
    const request = {
      command: 'make:resource',
      args: { name: 'Post' },
      options: { fields: 'title' },
    };
    const { body } = await served.call('POST /api/previews', { body: request });
    const change = (path: string) =>
      body.changes.find((other: { path: string }) => other.path === path);
    expect(change('src/models/post.ts').diff).toMatch(/^\+.*title/m);
    expect(change('.env')).toEqual({ path: '.env', action: 'create', record: false });
    expect(existsSync(join(root, 'src'))).toBe(false);
    expect((await served.call('GET /api/runs')).body.runs).toEqual([]);
  });

  test('the path names the command and its argument', async () => {
    const { status, body } = await served.call('POST /api/commands/make/resource/Post', {
      token: TOKENS.dana,
      body: { args: {}, options: { fields: 'title' } },
    });
    expect(body).toMatchObject({
      ok: true,
      status,
      output: expect.stringContaining('src/models/post.ts'),
    });
    expect(status).toBe(200);
    expect(body.changes).toContainEqual({ path: 'src/models/post.ts', action: 'create' });
    expect(readFileSync(join(root, 'src/models/post.ts'), 'utf8')).toContain('title');
  });

  test('a conflict gets 409, and only an admin can force it, in the query form too', async () => {
    const path = join(root, 'src/controllers/tag.ts');
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '// mine\n');
    const line =
      'POST /api/commands/make/resource?args=name:Tag&options=no-format,fields:label,rank:integer';

    const conflict = await served.call(line);
    expect(conflict).toMatchObject({ status: 409, body: { ok: false, status: 409 } });
    expect(conflict.body.changes).toContainEqual({
      path: 'src/controllers/tag.ts',
      action: 'conflict',
    });
    for (const option of ['force', 'yes']) {
      expect((await served.call(`${line},${option}`, { token: TOKENS.omar })).status).toBe(403);
    }
    expect(readFileSync(path, 'utf8')).toBe('// mine\n');

    expect((await served.call(`${line},force`)).status).toBe(200);
    expect(readFileSync(path, 'utf8')).not.toContain('// mine');
    expect(readFileSync(join(root, 'src/models/tag.ts'), 'utf8')).toContain('rank');
  });

  test('input that the command refuses gets 400 with its hint', async () => {
    const { body } = await served.call(
      'POST /api/commands/make/resource/Bad?options=fields:a:strng',
    );
    expect(body).toMatchObject({ status: 400, error: { hint: expect.stringContaining('string') } });
  });

  test("a shell's special characters stay text, and numbers are converted", async () => {
    const text = 'a; touch hacked $(touch hacked) --cwd';
    const { body } = await served.call('POST /api/commands/job/echo?options=limit:7', {
      body: { args: { text } },
    });
    expect(JSON.parse(body.output)).toEqual({ text, limit: 7 });
    expect(existsSync(join(root, 'hacked'))).toBe(false);
  });

  test("a field's default stays text in the generated code", async () => {
    const text = "'); process.exit(); ('${x}`";
    const options = { fields: `note:string:default("${text}")` };
    const request = { command: 'make:resource', args: { name: 'Memo' }, options };
    const { changes } = (await served.call('POST /api/previews', { body: request })).body;
    const { diff } = changes.find(({ path }: { path: string }) => path === 'src/models/memo.ts');
    const [, printed = ''] = /\.default\((["'].*["'])\)/.exec(diff) ?? [];
    expect(runInNewContext(printed)).toBe(text);
  });

  test('a command made through the console can be run at once', async () => {
    const body = { options: { signature: 'send:digest {user}' } };
    expect(
      (await served.call('POST /api/commands/make/command/SendDigest', { body })).body,
    ).toMatchObject({ ok: true });
    expect(await namesFor(TOKENS.dana)).toContain('send:digest');
  });
});

describe('what is allowed', () => {
  test('each caller is listed what they may run, with inputs', async () => {
    const [admin, dana, omar] = await Promise.all(Object.values(TOKENS).map(namesFor));
    expect(dana).toEqual(expect.arrayContaining(['make:resource', 'list', 'job:echo']));
    expect(omar?.filter((name) => !dana?.includes(name))).toEqual(['db:seed']);
    expect(admin?.filter((name) => !omar?.includes(name))).toEqual(['make:command']);
    for (const name of ['serve', 'db:wipe', 'unlisted', 'init']) expect(admin).not.toContain(name);

    const { commands } = (await served.call('GET /api/commands')).body;
    const limit = { type: 'number', default: 5 };
    expect(commands).toContainEqual(
      expect.objectContaining({ inputs: expect.objectContaining({ limit }) }),
    );
  });

  test.each(['nothing', 'unlisted', 'db/wipe', 'db/seed', 'make/command/X', 'serve'])(
    '%s gets the 404 of an unknown command',
    async (path) => {
      const { body } = await served.call(`POST /api/commands/${path}`, { token: TOKENS.dana });
      expect(body).toMatchObject({ status: 404, error: { message: 'There is no such command.' } });
    },
  );

  test.each([
    ['make/resource', {}],
    ['make/resource/Post?options=cwd:elsewhere', {}],
    ['make/resource/Post?cwd=elsewhere', {}],
    ['make/resource/Post', { options: { unknown: 1 } }],
    ['make/resource/Post', { options: { options: 'a:run()' } }],
    ['make/resource/Post', { options: ['force'] }],
    ['make/resource/Post', '{ broken'],
    ['make/resource/--force', {}],
    ['make/resource/..%2F..%2FPost', {}],
    ['make/resource/%E0', {}],
    ['job/echo/a/b', {}],
  ])('%s with %j gets 400 and starts no run', async (path, body) => {
    const before = (await served.call('GET /api/runs')).body.runs.length;
    expect((await served.call(`POST /api/commands/${path}`, { body })).status).toBe(400);
    expect((await served.call('GET /api/runs')).body.runs).toHaveLength(before);
  });

  test('a path through a link that leaves the project gets 400', async () => {
    symlinkSync(dirname(root), join(root, 'out'), 'junction');
    const { body } = await served.call('POST /api/commands/job/echo/out%2Fnew.txt');
    expect(body).toMatchObject({
      status: 400,
      error: { message: expect.stringContaining('outside') },
    });
  });

  test("a project's command has no preview, which would really run it", async () => {
    expect(
      (await served.call('POST /api/previews', { body: { command: 'job:fail' } })).status,
    ).toBe(400);
    expect(existsSync(join(root, 'attempts.log'))).toBe(false);
  });
});

describe('who gets in', () => {
  test('it listens on loopback, and serves only the page without a token', async () => {
    expect(served.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    const page = await served.call('GET /', { token: null });
    expect(page.headers['content-security-policy']).toContain("default-src 'self'");
    for (const path of [
      '/api/commands',
      '/api/runs',
      '/../package.json',
      `/api/runs?token=${TOKENS.admin}`,
    ]) {
      expect((await served.call(`GET ${path}`, { token: null })).status).toBe(401);
    }
  });

  test.each([
    [{ origin: 'https://other.example' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'other.example' }, 403],
    [{ host: 'localhost.other.example' }, 403],
    [{ host: 'localhost:9000', origin: 'http://localhost:9000' }, 200],
  ])('the headers %j get %i', async (headers, status) => {
    expect((await served.call('GET /api/commands', { headers })).status).toBe(status);
  });

  test('a large body gets 413, and a wrong method 405', async () => {
    const body = { args: { text: 'x'.repeat(200_000) } };
    expect((await served.call('POST /api/commands/job/echo', { body })).status).toBe(413);
    expect((await served.call('GET /api/commands/job/echo')).status).toBe(405);
  });

  // Last, because it locks this address out.
  test('a wrong token gets 401, and after ten of them every token gets 429', async () => {
    for (let guess = 0; guess < 10; guess++) {
      expect((await served.call('GET /api/commands', { token: `guess-${guess}` })).status).toBe(
        401,
      );
    }
    const { status, headers } = await served.call('GET /api/commands');
    expect(status).toBe(429);
    expect(Number(headers['retry-after'])).toBeGreaterThan(0);
  });
});
