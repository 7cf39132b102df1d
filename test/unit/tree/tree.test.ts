import { describe, expect, it, vi } from 'vitest';
import { errorOf, project, ROOT, snapshot } from './project.js';

describe('Tree', () => {
  it('shows pending changes, and writes none', () => {
    const app = project({ 'src/a.ts': 'a', 'old/b.ts': 'b', empty: null });
    const before = snapshot(app.fs);
    const tree = app.tree();
    tree.write('./src/a.ts', 'A');
    tree.write('src/new/c.ts', 'c');
    tree.delete('old/b.ts');

    expect([tree.read('src/a.ts'), tree.original('src/a.ts'), tree.read('old/b.ts')]).toEqual([
      'A',
      'a',
      undefined,
    ]);
    expect(tree.list('.')).toEqual(['empty/', 'src/']);
    expect(tree.list('src/')).toEqual(['a.ts', 'new/']);
    expect(tree.list('missing')).toEqual([]);
    expect(['src/new', 'old', 'src/a.ts/x'].map((path) => tree.exists(path))).toEqual([
      true,
      false,
      false,
    ]);
    expect(snapshot(app.fs)).toEqual(before);
  });

  it('lists changes in the order of first write', () => {
    const tree = project({ same: 's', edited: 'e', gone: 'g' }).tree();
    tree.write('new', '1');
    tree.write('same', 's');
    tree.write('edited', 'E');
    tree.delete('gone');
    tree.write('new', '2');
    tree.write('brief', 'b');
    tree.delete('brief');
    tree.delete('never');
    tree.write('.stubsmith/local/run.json', '{}');

    expect(tree.changes()).toEqual([
      { path: 'new', action: 'create', after: '2' },
      { path: 'same', action: 'unchanged', before: 's', after: 's' },
      { path: 'edited', action: 'update', before: 'e', after: 'E' },
      { path: 'gone', action: 'delete', before: 'g' },
    ]);
  });

  it('does not take a failed read for a missing file', () => {
    const app = project({ 'src/a.ts': 'a' });
    expect(() => app.tree().read('src')).toThrow("Can't read src: it is a folder.");
    app.fs.chmodSync(`${ROOT}/src/a.ts`, 0);
    expect(() => app.tree().read('src/a.ts')).toThrow('permission denied');
  });

  it('reads above the root, where a workspace keeps its settings', () => {
    const tree = project({ '../tsconfig.json': '{}', a: '' }).tree();
    expect([tree.read('../tsconfig.json'), tree.exists('../tsconfig.json')]).toEqual(['{}', true]);
  });

  it.each([
    '',
    '/home/x',
    'C:\\x',
    '../x',
    'src/../../x',
    '.git/config',
    'lib/.GIT/x',
    'src/con.ts',
    'aux/a.ts',
    'a:b',
    'a\\b',
    'what?',
    'dot./a',
    'space ',
    'nul\0',
    'x'.repeat(256),
    'out/a.ts',
    'out/new/a.ts',
    'out-file',
    'dangling',
    'dangling/a.ts',
    'hooks/pre-commit',
  ])('refuses to write %j', (path) => {
    const app = project({ '../outside/file': '', '.git/hooks': null });
    app.fs.symlinkSync('/home/outside', `${ROOT}/out`);
    app.fs.symlinkSync('/home/outside/file', `${ROOT}/out-file`);
    app.fs.symlinkSync('/home/nowhere', `${ROOT}/dangling`);
    app.fs.symlinkSync(`${ROOT}/.git/hooks`, `${ROOT}/hooks`);
    expect(errorOf(() => app.tree().write(path, 'x'))).toMatchObject({
      code: 'unsafe-path',
      exitCode: 1,
    });
  });

  it('refuses to delete outside the project', () => {
    const app = project({ '../outside/file': '', a: '' });
    app.fs.symlinkSync('/home/outside', `${ROOT}/out`);
    expect(() => app.tree().delete('out/file')).toThrow('outside the project');
    expect(() => app.tree().delete('../outside/file')).toThrow('outside the project');
  });

  it.each([
    ['src/post.ts', 'only in case from src/Post.ts'],
    ['SRC/b.ts', 'only in case from src'],
    ['lib/NEW.ts', 'only in case from lib/new.ts'],
    ['Lib/other.ts', 'only in case from lib'],
    ['cafe\u0301', 'only in case from café'],
    ['src', 'src is a folder'],
    ['lib', 'lib is a folder'],
    ['src/Post.ts/a', 'src/Post.ts is a file'],
    ['lib/new.ts/a', 'lib/new.ts is a file'],
  ])('reports %s as a conflict', (path, message) => {
    const tree = project({ 'src/Post.ts': '', café: '' }).tree();
    tree.write('lib/new.ts', '');
    expect(errorOf(() => tree.write(path, ''))).toMatchObject({
      code: 'conflict',
      message: expect.stringContaining(message),
    });
  });

  it('treats a link and its target as one file', () => {
    const app = project({ 'real/a.ts': 'a' });
    app.fs.symlinkSync(`${ROOT}/real`, `${ROOT}/link`);
    const tree = app.tree();
    tree.write('link/a.ts', 'b');
    expect(tree.read('real/a.ts')).toBe('b');
    expect(tree.list('')).toEqual(['link/', 'real/']);
  });

  it('hides a state folder that holds only local state', () => {
    const tree = project({ '.stubsmith/local/lock': '' }).tree();
    expect([tree.list(''), tree.exists('.stubsmith')]).toEqual([[], false]);
    tree.write('.stubsmith/post.json', '{}');
    expect(tree.list('')).toEqual(['.stubsmith/']);
  });

  it('lists each folder once for thousands of files', () => {
    const app = project({ 'src/a.ts': '' });
    const readdir = vi.spyOn(app.fs, 'readdirSync');
    const tree = app.tree();
    for (let index = 0; index < 2000; index++) tree.write(`src/models/${index}.ts`, '');
    expect(tree.list('src/models')).toHaveLength(2000);
    expect(readdir).toHaveBeenCalledTimes(3);
  });
});
