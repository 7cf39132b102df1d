import { describe, expect, it } from 'vitest';
import { commit } from '../../../src/tree/commit.js';
import { lastRun, MAX_RUNS, stageUndo } from '../../../src/tree/history.js';
import type { Tree } from '../../../src/tree/tree.js';
import { project, ROOT, snapshot } from './project.js';

type App = ReturnType<typeof project>;

function run(app: App, label: string, change: (tree: Tree) => void) {
  const tree = app.tree();
  change(tree);
  commit(tree, { label });
}

function undo(app: App) {
  const tree = app.tree();
  const result = stageUndo(tree);
  commit(tree, { label: 'undo', remember: false });
  return { ...result, paths: tree.changes().map(({ path }) => path) };
}

describe('undo', () => {
  it('takes back one run after another, byte for byte', () => {
    const app = project({
      'wide.ts': Buffer.from('\uFEFFa\r\n', 'utf16le'),
      'bin/legacy.sh': Buffer.from([0xe9, 10]),
      empty: null,
    });
    app.fs.chmodSync(`${ROOT}/bin/legacy.sh`, 0o750);
    const first = snapshot(app.fs);
    run(app, 'one', (tree) => {
      tree.write('wide.ts', 'b');
      tree.write('empty/deep/new.ts', 'new');
      tree.write('.stubsmith/post.json', '{}');
    });
    const second = snapshot(app.fs);
    run(app, 'two', (tree) => tree.delete('bin/legacy.sh'));

    expect(lastRun(app.tree())).toEqual({
      label: 'two',
      changes: [{ path: 'bin/legacy.sh', action: 'delete', before: 'é\n' }],
    });
    expect(undo(app)).toEqual({ label: 'two', edited: [], paths: ['bin/legacy.sh'] });
    expect(snapshot(app.fs)).toEqual(second);
    expect(undo(app).label).toBe('one');
    expect(snapshot(app.fs)).toEqual(first);
    expect(() => undo(app)).toThrow('no run to undo');
  });

  it('names an edited file before anything is written, and leaves a file beside it', () => {
    const app = project({ a: '' });
    run(app, 'make', (tree) =>
      ['src/post.ts', 'src/tag.ts'].forEach((path) => tree.write(path, 'ours')),
    );
    app.fs.writeFileSync(`${ROOT}/src/post.ts`, 'edited');
    app.fs.writeFileSync(`${ROOT}/src/mine.ts`, 'mine');
    const before = snapshot(app.fs);

    expect(stageUndo(app.tree())).toEqual({ label: 'make', edited: ['src/post.ts'] });
    expect(snapshot(app.fs)).toEqual(before);
    undo(app);
    expect(app.tree().list('src')).toEqual(['mine.ts']);
  });

  it('forgets a run that the user has already taken back by hand', () => {
    const app = project({ a: '' });
    run(app, 'make', (tree) => tree.write('b', 'b'));
    app.fs.unlinkSync(`${ROOT}/b`);
    expect(undo(app).edited).toEqual([]);
    expect(lastRun(app.tree())).toBeUndefined();
  });

  it('keeps only the latest runs', () => {
    const app = project();
    for (let count = 1; count <= MAX_RUNS + 2; count++)
      run(app, `run ${count}`, (tree) => tree.write('a', `${count}`));
    expect(app.tree().list('.stubsmith/local/history')).toHaveLength(MAX_RUNS);
    expect(lastRun(app.tree())?.label).toBe(`run ${MAX_RUNS + 2}`);
  });

  it.each(['{', '{ "format": 2 }'])('explains the unreadable entry %s', (text) => {
    const app = project({ '.stubsmith/local/history/1.json': text });
    expect(() => lastRun(app.tree())).toThrow(/1\.json is damaged, or comes from a newer/);
  });
});
