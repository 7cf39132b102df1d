import { memfs } from 'memfs';
import { readFolder, type FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';

export const ROOT = '/home/app';

/** Every file, link and folder below `folder`, with its bytes and mode. */
export function snapshot(fs: FileSystem, folder = '/home'): Record<string, string> {
  return Object.assign(
    {},
    ...readFolder(fs, folder).map((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isSymbolicLink()) return { [path]: `-> ${fs.readlinkSync(path)}` };
      if (entry.isDirectory()) return { [path]: 'folder', ...snapshot(fs, path) };
      const mode = (Number(fs.statSync(path).mode) & 0o777).toString(8);
      return { [path]: `${mode} ${fs.readFileSync(path).toString('latin1')}` };
    }),
  );
}

export function project(files: Record<string, string | Buffer | null> = {}) {
  const { fs, vol } = memfs();
  fs.mkdirSync('/home');
  vol.fromJSON(files, ROOT);
  return {
    fs,
    tree: () => new Tree(ROOT, fs),
    text: (path: string) => fs.readFileSync(`${ROOT}/${path}`, 'utf8'),
  };
}

export function errorOf(action: () => unknown): unknown {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}
