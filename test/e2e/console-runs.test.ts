import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { consoleProject, serveProject, TOKENS, type ServedProject } from '../support/console.js';

const HISTORY = '.stubsmith/local/console';

const eventually = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 30_000 });

/** Waits until the run has printed a process id. */
const pidOf = (served: ServedProject, id: string) =>
  eventually(async () => {
    const { output } = await served.run(id);
    expect(output).toMatch(/\d+\n/);
    return Number(/\d+/.exec(output)?.[0]);
  });

/** An orphan that nobody has collected yet (state Z) has ended all the same. */
const hasEnded = (pid: number) =>
  eventually(() => {
    const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' });
    expect(stdout.trim()).toMatch(/^(Z.*)?$/);
  });

function newProject(settings?: string): string {
  const root = consoleProject(settings);
  onTestFinished(() => rmSync(root, { recursive: true }));
  return root;
}

async function serveForTest(...args: Parameters<typeof serveProject>) {
  const served = await serveProject(...args);
  onTestFinished(async () => void (await served.stop()));
  return served;
}

describe('runs', () => {
  const root = consoleProject();
  let served: ServedProject;

  beforeAll(async () => void (served = await serveProject(root)));
  afterAll(async () => {
    await served.stop();
    rmSync(root, { recursive: true });
  });

  test('a queued run streams its events, is recorded, and reaches the hook', async () => {
    const body = { command: 'job:echo', args: { text: 'hi' } };
    const queued = await served.call('POST /api/runs', { body, token: TOKENS.dana });
    const { id } = queued.body;
    expect(queued).toMatchObject({ status: 202, headers: { location: `/api/runs/${id}` } });

    const events = await served.call(`GET /api/runs/${id}/events`);
    expect(events.headers['content-type']).toBe('text/event-stream');
    expect(events.raw).toMatch(
      /^event: state\n.*event: output\ndata: .*hi.*event: end\n.*succeeded/s,
    );
    expect(await served.run(id)).toMatchObject({
      command: 'job:echo',
      inputs: { text: 'hi' },
      user: 'dana',
      exitCode: 0,
      durationMs: expect.any(Number),
      output: '{"text":"hi","limit":5}\n',
    });
    expect(readFileSync(join(root, 'ended.log'), 'utf8')).toBe(`${id} succeeded\n`);
  });

  test('writers wait their turn while a listing passes, and only owner or admin stops one', async () => {
    const first = await served.queue('job:wait', TOKENS.dana);
    const dropped = await served.queue('job:echo', TOKENS.dana);
    const last = await served.queue('job:echo');
    await pidOf(served, first);
    expect((await served.call('POST /api/commands/list')).body.items).not.toHaveLength(0);
    expect((await served.run(last)).state).toBe('queued');

    const stop = (id: string, token: string) => served.call(`DELETE /api/runs/${id}`, { token });
    expect((await stop(first, TOKENS.omar)).status).toBe(403);
    expect((await stop(dropped, TOKENS.admin)).body.run.state).toBe('stopped');
    expect((await stop(first, TOKENS.dana)).body.run).toMatchObject({
      state: 'stopped',
      exitCode: 143,
    });
    expect((await stop(first, TOKENS.dana)).status).toBe(409);
    await eventually(async () => expect((await served.run(last)).state).toBe('succeeded'));
    expect(await served.run(dropped)).not.toHaveProperty('startedAt');
  });

  test('a stop is polite, then forced, and ends the children too', async () => {
    const id = await served.queue('job:stubborn');
    const child = await pidOf(served, id);
    const { run } = (await served.call(`DELETE /api/runs/${id}`)).body;
    expect(run).toMatchObject({
      state: 'stopped',
      output: expect.stringContaining('asked to stop'),
    });
    await hasEnded(child);
  });

  test('a failure gets 500 and no retry, and a failing hook is only logged', async () => {
    const { body } = await served.call('POST /api/commands/job/fail');
    expect(body).toMatchObject({
      status: 500,
      exitCode: 1,
      output: expect.stringContaining('on fire'),
    });
    await eventually(() => expect(served.printed()).toContain('The chat is down.'));
    expect(readFileSync(join(root, 'attempts.log'), 'utf8')).toBe('tried\n');
  });

  test('the runs of a command are hidden from those who may not run it', async () => {
    const { id } = (await served.call('POST /api/commands/db/seed', { token: TOKENS.omar })).body;
    const token = TOKENS.dana;
    expect((await served.call('GET /api/runs', { token })).raw).not.toContain(id);
    expect((await served.call(`GET /api/runs/${id}/events`, { token })).status).toBe(404);
    expect((await served.call('GET /api/runs')).raw).toContain(id);
  });

  test('tokens and secret inputs never reach the history', async () => {
    const leak = await served.call('POST /api/commands/job/leak');
    expect(leak.body.output).toBe('undefined [hidden]\n');
    const echo = await served.call(
      `POST /api/commands/job/echo/${TOKENS.admin}?options=key:hunter2`,
    );
    expect((await served.run(echo.body.id)).inputs).toEqual({ text: '[hidden]', key: '[hidden]' });
    for (const name of readdirSync(join(root, HISTORY))) {
      expect(readFileSync(join(root, HISTORY, name), 'utf8')).not.toMatch(/-token-|hunter2/);
    }
  });

  test('long output is cut down to its end', async () => {
    const { output } = (await served.call('POST /api/commands/job/flood')).body;
    expect(output.length).toBeLessThanOrEqual(256 * 1024);
    expect(output).toMatch(/^\[earlier output was dropped\]\nx+last words\n$/);
  });
});

test('the history survives restarts, marks interrupted runs, and keeps to its cap', async () => {
  const root = newProject('historyLimit: 2');
  const ids = [];
  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    const served = await serveForTest(root);
    if (signal === 'SIGTERM') await served.call('POST /api/commands/job/echo');
    const id = await served.queue('job:wait');
    const pid = await pidOf(served, id);
    expect(await served.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
    await hasEnded(pid);
    ids.unshift(id);
  }
  writeFileSync(join(root, HISTORY, 'damaged.json'), '{');

  const served = await serveForTest(root);
  const { runs } = (await served.call('GET /api/runs')).body;
  expect(runs).toMatchObject(ids.map((id) => ({ id, state: 'interrupted' })));
  expect((await served.run(runs[1].id)).output).toContain('waiting');
  expect(readdirSync(join(root, HISTORY)).sort()).toEqual(
    ['.gitignore', 'damaged.json', ...ids.map((id) => `${id}.json`)].sort(),
  );
});

test('a hundred runs can wait behind a writer, and the next one gets 429', async () => {
  const served = await serveForTest(newProject());
  const queue = () => served.call('POST /api/runs', { body: { command: 'job:wait' } });
  for (let count = 0; count <= 100; count++) expect((await queue()).body.run.state).toBe('queued');
  expect((await queue()).body).toMatchObject({ status: 429, error: { code: 'queue-full' } });
  expect((await served.call('POST /api/commands/list')).status).toBe(200);
});

test('a run past the time-out is stopped, and --token wins over the environment', async () => {
  const env = { STUBSMITH_CONSOLE_TOKEN: 'from-the-environment' };
  const served = await serveForTest(newProject('timeoutSeconds: 0.5'), env, [
    '--token',
    TOKENS.admin,
  ]);
  const { body } = await served.call('POST /api/commands/job/wait');
  expect(body).toMatchObject({ status: 504, error: { code: 'timed-out' } });
  expect((await served.call('GET /api/runs', { token: env.STUBSMITH_CONSOLE_TOKEN })).status).toBe(
    401,
  );
});

test('in production it starts only if the config says so, and then prints a random token', async () => {
  const env = { NODE_ENV: 'production' };
  await expect(serveForTest(newProject(), env)).rejects.toThrow(/Exit 1.*allowProduction/s);

  const served = await serveForTest(newProject('allowProduction: true'), env);
  const token = /Token: (\w{48})/.exec(served.printed())?.[1] ?? null;
  expect((await served.call('GET /api/commands', { token })).body.user.roles).toEqual(['admin']);
});
