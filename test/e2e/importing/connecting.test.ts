import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';

const hangsUp = createServer((socket) => socket.destroy());
beforeAll(() => once(hangsUp.listen(0, '127.0.0.1'), 'listening'));
afterAll(() => void hangsUp.close());

describe.each(['postgres', 'mysql'] as const)('a %s server that hangs up', (database) => {
  let app: App;
  beforeAll(async () => {
    app = await createApp();
    app.env.DEBUG = '1';
    await app.must('init', { database, install: false }, { format: false });
  });
  afterAll(() => app.remove());

  it.each([
    ['://me:hunter2@HOST/shop', 1, 'Could not read'],
    ['://me:hunter2%40x@HOST/shop', 1, 'Could not read'],
    ['://me@HOST/shop?password=hunter2', 1, 'Could not read'],
    ['://me:hunter2#x@HOST/shop', 2, '%23'],
    ['x://me:hunter2@HOST/shop', 2, 'not one that it can open'],
  ])('is reported without the password of %s', async (rest, code, words) => {
    const host = `127.0.0.1:${(hangsUp.address() as AddressInfo).port}`;

    const outcome = await app.cli(
      'import:database',
      '--url',
      database + rest.replace('HOST', host),
    );

    expect(outcome.output).toContain(words);
    expect(outcome.output).not.toContain('hunter2');
    expect(outcome.code).toBe(code);
  });
});

it('does not create a SQLite file that is missing', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('init', { install: false }, { format: false });

  const { error } = await app.run('import:database', { url: 'file:typo.db' });

  expect(error?.code).toBe('no-database');
  expect(app.exists('typo.db')).toBe(false);
});
