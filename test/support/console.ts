import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { BIN, plainEnv, projectWithConfig } from './command-project.js';

export const TOKENS = {
  admin: 'admin-token-0123456789',
  dana: 'dana-token-0123456789',
  omar: 'omar-token-0123456789',
};

/** A project whose commands print, wait, fail and misbehave. `settings` joins its console key. */
export function consoleProject(settings = ''): string {
  return projectWithConfig(String.raw`
import { spawn } from 'node:child_process';
import { appendFileSync } from 'node:fs';

const forever = () => new Promise(() => setInterval(() => {}, 1000));
const job = (name, run, inputs) => ({ name, group: 'Jobs', description: 'A job of the project', inputs, run });

export default {
  commands: [
    job('job:echo', ({ inputs, print }) => print(JSON.stringify(inputs)), {
      text: { argument: true },
      limit: { type: 'number', default: 5 },
      key: { format: 'secret' },
    }),
    job('job:wait', ({ print }) => (print('<b>waiting</b> ' + process.pid), forever())),
    job('job:stubborn', () => {
      process.on('SIGTERM', () => console.log('asked to stop'));
      const script = 'process.on("SIGTERM", () => {}); console.log("child", process.pid); setInterval(() => {}, 1000)';
      spawn(process.execPath, ['-e', script], { stdio: 'inherit' });
      return forever();
    }),
    job('job:fail', () => {
      appendFileSync('attempts.log', 'tried\n');
      throw new Error('The disk is on fire.');
    }),
    job('job:flood', ({ print }) => print('x'.repeat(1_000_000) + 'last words')),
    job('job:leak', ({ print }) => print(process.env.STUBSMITH_CONSOLE_TOKEN + ' ${TOKENS.omar}')),
    job('db:seed', () => {}),
    job('db:wipe', () => {}),
    job('unlisted', () => {}),
  ],
  console: {
    allow: ['job:*', 'db:*', 'make:command', 'send:*', 'serve'],
    deny: ['db:wipe'],
    roles: { 'db:*': ['ops'] },
    tokens: [
      { name: 'dana', token: '${TOKENS.dana}' },
      { name: 'omar', token: '${TOKENS.omar}', roles: ['ops'] },
    ],
    onRunEnd(run) {
      if (run.command === 'job:fail') throw new Error('The chat is down.');
      appendFileSync(new URL('ended.log', import.meta.url), run.id + ' ' + run.state + '\n');
    },
    ${settings}
  },
};
`);
}

interface CallOptions {
  token?: string | null;
  body?: object | string;
  headers?: Record<string, string>;
}

/** Starts `stubsmith serve` on a free port of loopback. */
export async function serveProject(
  root: string,
  env: NodeJS.ProcessEnv = { STUBSMITH_CONSOLE_TOKEN: TOKENS.admin },
  flags: string[] = [],
) {
  const child = spawn(process.execPath, [BIN, 'serve', '--port=0', ...flags], {
    cwd: root,
    env: plainEnv(env),
  });
  const closed = once(child, 'close');
  let printed = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        printed += chunk;
        if (printed.includes('Ctrl-C')) resolve(/http:\/\/[\d.:]+/.exec(printed)?.[0] ?? '');
      });
    }
    void closed.then(([code]) => reject(new Error(`Exit ${code}: ${printed}`)));
  });

  // Not fetch, which won't send a Host of the test's choosing.
  async function call(line: string, { token = TOKENS.admin, body, headers }: CallOptions = {}) {
    const [method, path] = line.split(' ');
    const authorization = token === null ? {} : { authorization: `Bearer ${token}` };
    const sending = request(url, { method, path, headers: { ...authorization, ...headers } });
    sending.end(typeof body === 'object' ? JSON.stringify(body) : body);
    const [response] = await once(sending, 'response');
    const raw = await text(response);
    const isJson = response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode,
      headers: response.headers,
      raw,
      body: isJson && JSON.parse(raw),
    };
  }

  return {
    url,
    call,
    printed: () => printed,
    run: async (id: string) => (await call(`GET /api/runs/${id}`)).body.run,
    queue: async (command: string, token = TOKENS.admin): Promise<string> =>
      (await call('POST /api/runs', { token, body: { command } })).body.id,
    async stop(signal: NodeJS.Signals = 'SIGTERM') {
      child.kill(signal);
      return (await closed)[0];
    },
  };
}

export type ServedProject = Awaited<ReturnType<typeof serveProject>>;
