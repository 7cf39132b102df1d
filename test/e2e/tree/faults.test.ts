import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { commit } from '../../../src/tree/commit.js';
import { disk } from '../../../src/tree/disk.js';
import { Tree } from '../../../src/tree/tree.js';
import { snapshot } from '../../unit/tree/project.js';

const scratch = fs.mkdtempSync(join(tmpdir(), 'stubsmith-faults-'));
const script = join(scratch, 'child.mjs');

beforeAll(() =>
  build({
    entryPoints: [join(import.meta.dirname, 'child.ts')],
    outfile: script,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: {
      js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);",
    },
  }),
);
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function folderWith(files: Record<string, string> = {}) {
  const root = fs.mkdtempSync(join(scratch, 'app-'));
  for (const [path, text] of Object.entries(files)) fs.writeFileSync(join(root, path), text);
  return root;
}

function start(...args: string[]) {
  const child = spawn(process.execPath, [script, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  return {
    child,
    ended: once(child, 'close').then(([code, signal]) => ({ code, signal, output })),
  };
}

async function startPrompt(root: string) {
  const started = start(root, 'prompt');
  await once(started.child.stdout, 'data');
  return started;
}

describe.skipIf(process.platform === 'win32')('real processes', () => {
  it('six at once all succeed, though the holder before them was killed', async () => {
    const root = join(folderWith(), 'app');
    const holder = await startPrompt(root);
    const runs = [...'abcdef'].map((letter) => start(root, 'append', letter).ended);
    holder.child.kill('SIGKILL');

    expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0, 0, 0, 0, 0]);
    expect([...fs.readFileSync(join(root, 'log'), 'utf8')].sort().join('')).toBe('abcdef');
    expect(fs.readdirSync(join(root, '.stubsmith/local')).sort()).toEqual([
      '.gitignore',
      'history',
    ]);
  });

  it('the next command repairs a commit that was killed halfway', async () => {
    const root = folderWith({ 'a.ts': 'mine', 'd.ts': 'mine' });
    const before = snapshot(disk, root);
    expect(await start(root, 'commit', 'SIGKILL').ended).toMatchObject({ signal: 'SIGKILL' });
    expect(['a.ts', 'd.ts'].map((path) => fs.readFileSync(join(root, path), 'utf8'))).toEqual([
      'generated',
      'mine',
    ]);

    expect((await start(root, 'repair').ended).output).toContain(
      '"make:resource Post" was interrupted',
    );
    expect(snapshot(disk, root)).toEqual(before);
  });

  it.each([
    ['commit', 'SIGINT'],
    ['commit-unlocked', 'SIGTERM'],
  ])('%s finishes before %s ends the process', async (mode, signal) => {
    const root = folderWith({ 'a.ts': 'mine' });
    expect(await start(root, mode, signal).ended).toMatchObject({ signal });
    expect(fs.readdirSync(root).sort()).toEqual([
      '.stubsmith',
      'a.ts',
      'c.ts',
      'd.ts',
      'e.ts',
      'new',
    ]);
    expect(fs.readdirSync(join(root, '.stubsmith/local')).sort()).toEqual([
      '.gitignore',
      'history',
    ]);
  });

  it('Ctrl-C at a prompt, and process.exit, leave no trace', async () => {
    const parent = folderWith();
    const { child, ended } = await startPrompt(join(parent, 'new/app'));
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ signal: 'SIGINT' });
    expect(fs.readdirSync(parent)).toEqual([]);

    expect(await start(join(parent, 'app'), 'exit').ended).toMatchObject({ code: 2 });
    expect(fs.readdirSync(parent)).toEqual([]);
  });
});

describe.skipIf(process.platform === 'win32')('a real disk', () => {
  it('keeps modes and links, also when the root is reached through a link', () => {
    const root = folderWith({ 'run.sh': 'old', 'real.ts': 'old', 'kept.ts': 'kept' });
    fs.chmodSync(join(root, 'run.sh'), 0o777);
    fs.symlinkSync('real.ts', join(root, 'link.ts'));
    fs.symlinkSync('kept.ts', join(root, 'gone.ts'));
    fs.symlinkSync(root, `${root}-link`);

    const tree = new Tree(`${root}-link`, disk);
    tree.write('run.sh', 'new', { mode: 0o600 });
    tree.write('.env', 'secret', { mode: 0o600 });
    tree.write('link.ts', 'new');
    tree.delete('gone.ts');
    commit(tree, { label: 'x', remember: false });

    expect(snapshot(disk, root)).toEqual({
      [`${root}/run.sh`]: '777 new',
      [`${root}/.env`]: '600 secret',
      [`${root}/link.ts`]: '-> real.ts',
      [`${root}/real.ts`]: expect.stringMatching(/ new$/),
      [`${root}/kept.ts`]: expect.stringMatching(/ kept$/),
    });
  });

  it('refuses relative links that leave the project, links that loop, and a change of case', () => {
    const root = folderWith({ 'Post.ts': '' });
    fs.symlinkSync('..', join(root, 'up'));
    fs.symlinkSync('../missing/deep', join(root, 'dangling'));
    fs.symlinkSync('loop', join(root, 'loop'));

    const tree = new Tree(root, disk);
    expect(() => tree.write('up/a.ts', '')).toThrow('outside the project');
    expect(() => tree.write('dangling/a.ts', '')).toThrow('outside the project');
    expect(() => tree.write('loop/a.ts', '')).toThrow('form a loop');
    expect(() => tree.write('post.ts', '')).toThrow('only in case');
  });
});
