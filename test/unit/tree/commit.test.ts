import { describe, expect, it } from 'vitest';
import { commit } from '../../../src/tree/commit.js';
import { recover } from '../../../src/tree/write-ahead.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { lastRun } from '../../../src/tree/history.js';
import { Tree } from '../../../src/tree/tree.js';
import { errorOf, project, ROOT, snapshot } from './project.js';

const WRITES = /^(writeFile|mkdir|rename|unlink|rmdir|chmod)Sync$/;
const FILES = { 'src/routes.ts': 'routes', 'src/old/gone.ts': 'gone', 'run.sh': 'old' };

/** A file system whose writes fail whenever `fails` says so. A failed write leaves half a file. */
function failing(fs: FileSystem, code: string, fails: (count: number, method: string) => boolean) {
  const state = { count: 0, hasFailed: false };
  const broken = new Proxy(fs, {
    get:
      (target, method: string) =>
      (...args: unknown[]) => {
        if (WRITES.test(method) && fails(state.count++, method)) {
          if (method === 'writeFileSync' && !state.hasFailed) fs.writeFileSync(String(args[0]), '');
          state.hasFailed = true;
          throw Object.assign(new Error(code), { code });
        }
        return Reflect.apply(Reflect.get(target, method), target, args);
      },
  });
  return { fs: broken, state };
}

function run(fs: FileSystem) {
  const tree = new Tree(ROOT, fs);
  tree.write('src/models/shop/item.ts', 'item');
  tree.write('src/routes.ts', 'routes and item');
  tree.delete('src/old/gone.ts');
  tree.write('run.sh', 'new');
  tree.write('.stubsmith/item.json', '{}');
  commit(tree, { label: 'make:resource Item' });
}

function outcomes(files: Record<string, string>) {
  const { fs } = project(files);
  const before = snapshot(fs);
  run(fs);
  return { before, after: snapshot(fs) };
}

describe('commit', () => {
  it('writes every change, removes the folders it emptied, and ignores its local state', () => {
    const app = project(FILES);
    run(app.fs);
    expect(
      Object.keys(snapshot(app.fs, ROOT))
        .map((path) => path.slice(ROOT.length + 1))
        .sort(),
    ).toEqual([
      '.stubsmith',
      '.stubsmith/item.json',
      '.stubsmith/local',
      '.stubsmith/local/.gitignore',
      '.stubsmith/local/history',
      '.stubsmith/local/history/1.json',
      'run.sh',
      'src',
      'src/models',
      'src/models/shop',
      'src/models/shop/item.ts',
      'src/routes.ts',
    ]);
    expect(app.text('src/routes.ts')).toBe('routes and item');
    expect(app.text('.stubsmith/local/.gitignore')).toBe('*\n');
  });

  it('writes and remembers nothing when nothing changes', () => {
    const app = project(FILES);
    const { fs, state } = failing(app.fs, 'EROFS', () => true);
    const tree = new Tree(ROOT, fs);
    tree.write('run.sh', 'old');
    commit(tree, { label: 'again' });
    expect(state.count).toBe(0);
    expect(lastRun(app.tree())).toBeUndefined();
  });

  it.each(['run.sh', 'new.ts'])('refuses when %s has changed on disk since it was read', (path) => {
    const app = project(FILES);
    const tree = app.tree();
    tree.write('first.ts', '');
    tree.read(path);
    app.fs.writeFileSync(`${ROOT}/${path}`, 'theirs');
    tree.write(path, 'ours');
    const before = snapshot(app.fs);
    expect(errorOf(() => commit(tree, { label: 'x' }))).toMatchObject({ code: 'conflict' });
    expect(snapshot(app.fs)).toEqual(before);
  });

  it.each(['lib', '.stubsmith'])(
    'refuses when %s has become a link out of the project',
    (folder) => {
      const app = project({ ...FILES, '../outside': null });
      const tree = app.tree();
      tree.write('lib/a.ts', '');
      app.fs.symlinkSync('/home/outside', `${ROOT}/${folder}`);
      const before = snapshot(app.fs);
      expect(() => commit(tree, { label: 'x' })).toThrow('outside the project');
      expect(snapshot(app.fs)).toEqual(before);
    },
  );

  describe.each([
    ['a project', FILES],
    ['a root that does not exist yet', {}],
  ])('in %s', (_, files) => {
    const { before, after } = outcomes(files);

    it.each([
      [
        'ENOSPC',
        'the disk is full',
        (nth: number) => (count: number, method: string) =>
          count >= nth && /write|mkdir/.test(method),
      ],
      ['EACCES', 'permission denied', (nth: number) => (count: number) => count === nth],
    ])('does all or nothing when each write in turn fails with %s', (code, message, plan) => {
      let failures = 0;
      for (let nth = 0; ; nth++) {
        const app = project(files);
        const { fs, state } = failing(app.fs, code, plan(nth));
        const error = errorOf(() => run(fs));
        if (!state.hasFailed) break;
        if (error === undefined) {
          // Only the tidying up failed. An empty folder may stay.
          recover(ROOT, app.fs);
          expect(snapshot(app.fs)).toMatchObject(after);
          expect(
            Object.keys(snapshot(app.fs)).filter(
              (path) => !(path in after) && path !== `${ROOT}/src/old`,
            ),
          ).toEqual([]);
        } else {
          failures++;
          expect(error).toMatchObject({
            code: 'write-failed',
            message: expect.stringContaining(message),
          });
          expect(snapshot(app.fs), `write ${nth}`).toEqual(before);
        }
      }
      expect(failures).toBeGreaterThan(10);
    });
  });
});

describe('recover', () => {
  const { before, after } = outcomes(FILES);

  /** Runs until the disk goes dead at the nth write, which leaves what a kill would. */
  function killedAt(nth: number) {
    const app = project(FILES);
    const { fs, state } = failing(app.fs, 'EIO', (count) => count >= nth);
    errorOf(() => run(fs));
    return state.hasFailed ? app : undefined;
  }

  function halfWritten() {
    for (let nth = 0; ; nth++) {
      const app = killedAt(nth);
      if (app?.text('run.sh') !== 'old') return app ?? expect.unreachable();
    }
  }

  it('brings back the old project or completes the new one, wherever the run stopped', () => {
    const notices = new Set<string | undefined>();
    for (let nth = 2, app = killedAt(nth); app; app = killedAt(++nth)) {
      notices.add(recover(ROOT, app.fs));
      expect([before, after], `write ${nth}`).toContainEqual(snapshot(app.fs));
      expect(recover(ROOT, app.fs)).toBeUndefined();
    }
    expect([...notices].join()).toMatch(/make:resource Item.*rolled back.*now complete/);
  });

  it('can itself be interrupted', () => {
    const app = halfWritten();
    let attempts = 0;
    while (errorOf(() => recover(ROOT, failing(app.fs, 'EIO', (count) => count >= attempts).fs)))
      attempts++;
    recover(ROOT, app.fs);
    expect(attempts).toBeGreaterThan(3);
    expect(app.tree().list('src')).toEqual(['old/', 'routes.ts']);
    expect(Object.keys(FILES).map(app.text)).toEqual(Object.values(FILES));
  });

  it('leaves what the user has edited since, and keeps the earlier text', () => {
    const app = halfWritten();
    app.fs.writeFileSync(`${ROOT}/src/routes.ts`, 'mine');
    app.fs.writeFileSync(`${ROOT}/src/models/shop/item.ts`, 'mine too');

    const notice = recover(ROOT, app.fs) ?? '';
    expect(notice).toContain('src/models/shop/item.ts, src/routes.ts');
    expect(['src/routes.ts', 'src/models/shop/item.ts', 'run.sh'].map(app.text)).toEqual([
      'mine',
      'mine too',
      'old',
    ]);
    expect(app.text(/text is in (\S+)\)/.exec(notice)?.[1] ?? '')).toBe('routes');
  });

  it.each([
    '{ "id"',
    JSON.stringify({ id: 'a', files: [{ path: '../x' }], newFolders: [], foldersToPrune: [] }),
  ])('refuses the damaged record %s', (record) => {
    const app = project({ '.stubsmith/local/commit.json': record });
    expect(errorOf(() => recover(ROOT, app.fs))).toMatchObject({ code: 'damaged-file' });
  });
});
