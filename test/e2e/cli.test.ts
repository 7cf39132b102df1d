import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { BIN, plainEnv, projectWithConfig } from '../support/command-project.js';

const root = projectWithConfig(`
if (process.env.NOISY) console.log('from the config');
const command = (name, run, inputs) => ({ name, run, inputs });
const forever = () => new Promise(() => setInterval(() => {}, 1000));

export default {
  commands: [
    command('greet', ({ inputs, print }) => print('Hello ' + inputs.user), {
      user: { argument: true, required: true },
    }),
    command('export', ({ inputs }) => console.log(inputs.json ? '[1]' : '1'), { json: { type: 'boolean' } }),
    command('flood', ({ print }) => { for (let i = 0; i < 2000; i++) print('x'.repeat(500)); }),
    command('wait', ({ print }) => (print('waiting'), forever())),
    command('throw', () => { throw new Error('Broken.'); }),
    command('throw:later', () => (setTimeout(() => { throw new Error('Broken.'); }), forever())),
    command('exit', () => process.exit(1)),
    command('hang', () => new Promise(() => {})),
    command('linger', () => void setInterval(() => {}, 1000)),
  ],
  generators: [{
    name: 'note',
    subject: 'name',
    async run({ name, create, afterWrite }) {
      await create('notes/' + name.kebab + '.txt', 'generated\\n');
      if (name.kebab === 'late') process.kill(process.pid, 'SIGINT');
      afterWrite(process.execPath, ['-p', '"from the follow" + "-up"']);
    },
  }],
};
`);
afterAll(() => rmSync(root, { recursive: true }));

function start(line: string, env?: NodeJS.ProcessEnv, cwd = root) {
  return spawn(process.execPath, [BIN, ...line.split(' ')], { cwd, env: plainEnv(env) });
}

/** Runs with stdin open and silent, so that a prompt would hang the test. */
async function stubsmith(...args: Parameters<typeof start>) {
  const child = start(...args);
  const [out, err, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { code, out, err };
}

test("help lists a project's commands beside ours, and --version prints the version", async () => {
  const { code, out } = await stubsmith('--help');
  expect(code).toBe(0);
  for (const word of ['make:resource', 'make:note', 'greet', 'serve', 'Examples'])
    expect(out).toContain(word);
  expect((await stubsmith('help greet')).out).toContain('stubsmith greet <user>');
  expect((await stubsmith('--version')).out).toBe(`${manifest.version}\n`);
});

test('--cwd names the project, and --quiet leaves only errors', async () => {
  expect(await stubsmith(`--cwd ${root} greet Ada`, {}, dirname(root))).toEqual({
    code: 0,
    out: 'Hello Ada\n',
    err: '',
  });
  expect(await stubsmith('make:note Quiet --quiet')).toEqual({ code: 0, out: '', err: '' });
});

test('without a terminal, missing input is an error that names it', async () => {
  expect(await stubsmith('greet')).toEqual({
    code: 2,
    out: '',
    err: expect.stringContaining('<user>'),
  });
});

test('a dry run prints the diff, and neither writes nor follows up', async () => {
  const before = readdirSync(root, { recursive: true });
  const { out } = await stubsmith('make:note Dry --dry-run', { FORCE_COLOR: '1' });
  expect(out).toContain('\x1b[32m+generated');
  expect(out).not.toContain('from the follow-up');
  expect(readdirSync(root, { recursive: true })).toEqual(before);
});

test('a conflict shows both sides, names --force and leaves the file', async () => {
  mkdirSync(join(root, 'notes'), { recursive: true });
  writeFileSync(join(root, 'notes/mine.txt'), 'mine\n');
  expect(await stubsmith('make:note Mine')).toEqual({
    code: 1,
    out: expect.stringContaining('-mine\n+generated'),
    err: expect.stringContaining('--force'),
  });
  expect(readFileSync(join(root, 'notes/mine.txt'), 'utf8')).toBe('mine\n');
});

test('Ctrl-C at the last moment before the write leaves the project as it was', async () => {
  const before = readdirSync(root, { recursive: true });
  expect((await stubsmith('make:note Late')).code).toBe(130);
  expect(readdirSync(root, { recursive: true })).toEqual(before);
});

test('a stack trace shows only with DEBUG', async () => {
  expect((await stubsmith('throw')).err).not.toMatch(/^\s+at /m);
  expect((await stubsmith('throw', { DEBUG: '1' })).err).toMatch(/^\s+at .*stubsmith\.config/m);
});

describe('--json prints one object on stdout', () => {
  test("and sends a plugin's and a follow-up's output to stderr", async () => {
    const { out, err } = await stubsmith('make:note Json --json', { NOISY: '1' });
    expect(JSON.parse(out).changes).toContainEqual({ path: 'notes/json.txt', action: 'create' });
    expect(err).toMatch(/from the config.*from the follow-up/s);
  });

  test.each([
    ['list', 0],
    ['--help', 0],
    ['linger', 0],
    ['gret', 2],
    ['greet Ada --loud', 2],
    ['list --cwd missing', 2],
    ['throw', 1],
    ['throw:later', 1],
    ['exit', 1],
    ['hang', 1],
  ])('for %s, with exit code %i', async (line, expected) => {
    const { code, out } = await stubsmith(`${line} --json`);
    const { ok, changes, notices, error } = JSON.parse(out);
    expect({ code, ok, changes, notices }).toEqual({
      code: expected,
      ok: code === 0,
      changes: [],
      notices: [],
    });
    expect(error === undefined).toBe(ok);
  });

  test('for a config that does not load', async () => {
    const broken = projectWithConfig('export default {');
    onTestFinished(() => rmSync(broken, { recursive: true }));
    const { out } = await stubsmith('list --json', {}, broken);
    expect(JSON.parse(out).error.message).toContain('stubsmith.config.mjs');
  });

  test('after Ctrl-C', async () => {
    const child = start('wait --json');
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    const [out, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
    expect([code, JSON.parse(out).error.code]).toEqual([130, 'stopped']);
  });

  test("unless the flag is the command's own", async () => {
    expect((await stubsmith('export --json')).out).toBe('[1]\n');
  });
});

test('long output arrives whole, and a reader may leave early', async () => {
  expect((await stubsmith('flood')).out).toHaveLength(2000 * 501);

  const child = start('flood');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  const [err, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
  expect({ code, err }).toEqual({ code: 0, err: '' });
});
