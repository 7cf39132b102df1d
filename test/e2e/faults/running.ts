import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { App } from '../../support/app.js';

/** Waits for something that another process brings about. */
export async function until(isTrue: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + 60_000;
  while (!(await isTrue())) {
    if (Date.now() > deadline) throw new Error(`It never came true: ${String(isTrue)}`);
    await setTimeout(20);
  }
}

/** Starts the app's server as its README says to, for the length of one test. */
export async function startServer(
  app: App,
  settings: NodeJS.ProcessEnv = {},
  entry = 'src/server.ts',
) {
  const child = spawn(process.execPath, ['--import', 'tsx', entry], {
    cwd: app.root,
    env: { ...app.env, PORT: '0', ...settings },
  });
  const exitCode = once(child, 'close').then(([code]) => code as number | null);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exitCode;
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const findAddress = () => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0];
  await until(() => findAddress() !== undefined || child.exitCode !== null);
  const address = findAddress();
  if (!address) throw new Error(`The server ended with ${await exitCode}:\n${log}`);

  async function send(path: string, body?: object) {
    const response = await fetch(address + path, {
      signal: AbortSignal.timeout(60_000),
      ...(body && {
        method: 'POST',
        body: JSON.stringify(body),
        headers: { 'Content-Type': 'application/json' },
      }),
    });
    const { status, headers } = response;
    return { status, retryAfter: headers.get('Retry-After'), text: await response.text() };
  }
  return { child, address, exitCode, send, log: () => log };
}

export type Server = Awaited<ReturnType<typeof startServer>>;

export const UNAVAILABLE = { status: 503, retryAfter: '1' };

export const atOnce = <T>(count: number, work: (index: number) => Promise<T>): Promise<T[]> =>
  Promise.all(Array.from({ length: count }, (_, index) => work(index)));
