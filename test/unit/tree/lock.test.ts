import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { commit } from '../../../src/tree/commit.js';
import { thisProcess } from '../../../src/tree/lock-owner.js';
import { withLock } from '../../../src/tree/lock.js';
import { project, ROOT, snapshot } from './project.js';

describe('withLock', () => {
  it('lets six runs in one process take turns', async () => {
    const app = project();
    const onWait = vi.fn();
    const append = async (letter: string) => {
      const tree = app.tree();
      const text = tree.read('log') ?? '';
      await sleep(2);
      tree.write('log', text + letter);
      commit(tree, { label: letter });
    };
    await Promise.all(
      [...'abcdef'].map((letter) => withLock(ROOT, app.fs, () => append(letter), { onWait })),
    );
    expect([...app.text('log')].sort().join('')).toBe('abcdef');
    expect(onWait).toHaveBeenCalledTimes(5);
  });

  it('leaves nothing after runs that fail, not even a root that was missing', async () => {
    const { fs } = project();
    const fail = () =>
      withLock('/home/new/app', fs, () => sleep(2).then(() => Promise.reject(new Error('no'))));
    const results = await Promise.allSettled([fail(), fail(), fail()]);
    expect(results).toEqual(Array(3).fill({ status: 'rejected', reason: new Error('no') }));
    expect(snapshot(fs)).toEqual({});
  });

  it('keeps a root that was there and empty', async () => {
    const { fs } = project({ '.': null });
    expect(await withLock(ROOT, fs, async () => 7)).toBe(7);
    expect(snapshot(fs)).toEqual({ [ROOT]: 'folder' });
  });

  it.runIf(thisProcess().started !== '')(
    'ignores a dead holder whose pid is in use again',
    async () => {
      const { host, pid } = thisProcess();
      const { fs } = project({ [`.stubsmith/local/lock.${host}.${pid}.1.0.abc`]: '' });
      await withLock(ROOT, fs, async () => {}, { onWait: () => expect.unreachable() });
      expect(snapshot(fs, ROOT)).toEqual({});
    },
  );

  it('waits for a holder on another machine until it falls silent', async () => {
    const claim = '.stubsmith/local/lock.elsewhere.1.1.0.abc';
    const { fs } = project({ [claim]: '' });
    const onWait = vi.fn(() => fs.utimesSync(`${ROOT}/${claim}`, new Date(1000), new Date(1000)));
    await withLock(ROOT, fs, async () => {}, { onWait });
    expect(onWait).toHaveBeenCalledOnce();
  });

  it('refuses a state folder that links out of the project', async () => {
    const { fs } = project({ a: '', '../outside/local/.gitignore': '*' });
    fs.symlinkSync('/home/outside', `${ROOT}/.stubsmith`);
    const before = snapshot(fs);
    await expect(withLock(ROOT, fs, async () => {})).rejects.toThrow('outside the project');
    expect(snapshot(fs)).toEqual(before);
  });
});
