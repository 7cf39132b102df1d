import { deepStrictEqual } from 'node:assert';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark } from './benchmark.js';
import { programOf } from './peers.js';
import { compare, type Comparison } from './timing.js';
import { env, node, project } from './workspace.js';

const SECONDS = 3;
const CONNECTIONS = 10;

function filledApp(): string {
  const root = project(['make:resource Post title body:text category:belongsTo']);
  cpSync(join(import.meta.dirname, 'app'), join(root, 'src'), { recursive: true });
  for (const script of ['src/db/migrate.ts', 'src/fill.ts'])
    node(['--import', 'tsx', script], root);
  return root;
}

async function serve(cwd: string, entry: string, servers: ChildProcess[]): Promise<string> {
  const server = spawn(process.execPath, ['--import', 'tsx', entry], {
    cwd,
    env: { ...env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  servers.push(server);
  const [line] = (await once(server.stdout, 'data')) as [Buffer];
  return String(line).replace('Listening on ', '').trim();
}

function requestsPerSecond(url: string, cwd: string): number {
  const args = [programOf('autocannon'), '--json', '-d', `${SECONDS}`, '-c', `${CONNECTIONS}`, url];
  const result = JSON.parse(node(args, cwd)) as Record<
    '2xx' | 'non2xx' | 'errors' | 'duration',
    number
  >;
  if (result.non2xx + result.errors > 0) throw new Error(`Requests to ${url} failed.`);
  return result['2xx'] / result.duration;
}

async function dataAt(url: string): Promise<unknown> {
  return ((await (await fetch(url)).json()) as { data: unknown }).data;
}

async function compareRoute(path: string): Promise<Comparison> {
  const root = filledApp();
  const servers: ChildProcess[] = [];
  try {
    const ours = (await serve(root, 'src/server.ts', servers)) + path;
    const minimal = (await serve(root, 'src/minimal-server.ts', servers)) + path;
    deepStrictEqual(await dataAt(ours), await dataAt(minimal));
    return compare(
      () => requestsPerSecond(ours, root),
      () => requestsPerSecond(minimal, root),
      5,
    );
  } finally {
    for (const server of servers) server.kill('SIGKILL');
  }
}

export const requestBenchmarks = Object.entries({
  list: '/api/posts?page=2',
  show: '/api/posts/54321',
}).map(([id, path]): Benchmark => ({
  id,
  work: `The ${id} route, 100,000 rows`,
  against: 'a minimal handler',
  unit: 'req/s',
  target: { atLeast: 0.9 },
  measure: () => compareRoute(path),
}));
