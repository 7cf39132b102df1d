// Makes the README's app in demo/, runs its tests, and sends it a few requests.
import { execSync, spawn, type ChildProcess } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import colours from 'picocolors';

const FOLDER = resolve('demo');
const COMMAND = 'make:resource Post --fields="title:string,category:belongsTo"';

// The demo keeps to its own database and secret, whatever the shell has set.
const { DATABASE_URL, TEST_DATABASE_URL, AUTH_SECRET, HOST, NODE_ENV, ...env } = process.env;

function announce(line: string): void {
  console.log(`\n${colours.bold(colours.cyan(line))}`);
}

function run(line: string, shown = line): void {
  announce(`$ ${shown}`);
  execSync(line, { cwd: FOLDER, env, stdio: ['ignore', 'inherit', 'inherit'] });
}

function addressOf(server: ChildProcess): Promise<string> {
  return new Promise((found, failed) => {
    server.once('exit', () => failed(new Error('The server ended before it listened.')));
    server.stdout?.on('data', (chunk: Buffer) => {
      process.stdout.write(chunk);
      const address = /http:\/\/\S+/.exec(String(chunk))?.[0];
      if (address) found(address);
    });
  });
}

async function send(url: string, expected: number, body?: object): Promise<void> {
  const method = body ? 'POST' : 'GET';
  const json = body && JSON.stringify(body);
  announce([method, url, json].join(' '));
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(url, { method, headers, body: json });
  console.log(response.status, JSON.stringify(await response.json(), null, 2));
  if (response.status !== expected) throw new Error(`The answer should have been ${expected}.`);
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER);
run(`node ../bin/stubsmith.js ${COMMAND}`, `stubsmith ${COMMAND}`);
run('npm install --no-audit --no-fund', 'npm install');
run('npm run db:migrate');
run('npm test');

announce('$ npm start');
// Started without npm in between, which would not pass the stop on.
const server = spawn(process.execPath, ['--import', 'tsx', 'src/server.ts'], {
  cwd: FOLDER,
  env: { ...env, PORT: '0' },
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  const api = `${await addressOf(server)}/api`;
  await send(`${api}/categories`, 201, { name: 'News' });
  await send(`${api}/posts`, 422, { title: 'Hello', categoryId: 7 });
  await send(`${api}/posts`, 201, { title: 'Hello', categoryId: 1 });
  await send(`${api}/posts/1?include=category`, 200);
} finally {
  server.kill();
}
console.log('\nThe app is in demo/, and `npm run dev` there starts it again.');
