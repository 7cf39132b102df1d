/** One process that changes a project: `child.js <root> <mode> [argument]`. */
import { setTimeout as sleep } from 'node:timers/promises';
import { commit } from '../../../src/tree/commit.js';
import { recover } from '../../../src/tree/write-ahead.js';
import { disk } from '../../../src/tree/disk.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { withLock } from '../../../src/tree/lock.js';
import { Tree } from '../../../src/tree/tree.js';

const [root = '', mode = '', argument = ''] = process.argv.slice(2);

/** Writes five files, and gets a signal once two of them are in place. */
function interruptedCommit(): void {
  const fs: FileSystem = {
    ...disk,
    renameSync(from, to) {
      if (to.endsWith('c.ts')) process.kill(process.pid, argument);
      disk.renameSync(from, to);
    },
  };
  const tree = new Tree(root, fs);
  for (const name of ['a', 'new/b', 'c', 'd', 'e']) tree.write(`${name}.ts`, 'generated');
  commit(tree, { label: 'make:resource Post' });
}

const work: Record<string, () => Promise<void>> = {
  async append() {
    const tree = new Tree(root, disk);
    const log = tree.read('log') ?? '';
    await sleep(20);
    tree.write('log', log + argument);
    commit(tree, { label: argument });
  },
  async prompt() {
    console.log('waiting');
    await sleep(60_000);
  },
  exit: async () => process.exit(2),
  commit: async () => interruptedCommit(),
  repair: async () => console.log(recover(root, disk)),
};

if (mode === 'commit-unlocked') interruptedCommit();
else await withLock(root, disk, work[mode]);
