import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessing } from './file-errors.js';
import { attempt, errorCode, readFolder, removeFile, unlessMissing } from './file-system.js';
import type { FileSystem } from './file-system.js';
import { ignoreInGit, LOCAL_FOLDER, localFolder, missingDepth } from './local-folder.js';
import { removeUnusedLocalFolder } from './local-folder.js';
import { isRunning, thisProcess, type Owner } from './lock-owner.js';
import { guardExit } from './signals.js';

/*
 * A process claims the lock with an empty file whose name is its own, and holds it if it then
 * sees no other live claim. Of two that claim at once, at least one sees the other and steps back.
 * No name is used twice, so removing a dead process's claim can never remove a live one.
 */
const CLAIM = /^lock\.(\w+)\.([1-9]\d*)\.(\d*)\.(\d{1,2})\.\w+$/;

const HEARTBEAT_MS = 5_000;
/** When a claim counts as dead, if its process can't be looked up. */
const SILENCE_MS = 30_000;

interface Claim extends Owner {
  path: string;
  /** How many folders were made for the root to exist. The last to leave removes them. */
  rootDepth: number;
}

function claimsIn(folder: string, fs: FileSystem): Claim[] {
  return readFolder(fs, folder).flatMap(({ name }) => {
    const [, host, pid, started = '', depth] = CLAIM.exec(name) ?? [];
    if (host === undefined) return [];
    return { path: join(folder, name), host, pid: Number(pid), started, rootDepth: Number(depth) };
  });
}

function isLive(claim: Claim, fs: FileSystem): boolean {
  const lastBeat = (): number => Number(unlessMissing(() => fs.statSync(claim.path))?.mtimeMs ?? 0);
  return isRunning(claim) ?? Date.now() - lastBeat() < SILENCE_MS;
}

/** Runs `work` while no other run can change the project. `onWait` is called once at most. */
export async function withLock<T>(
  root: string,
  fs: FileSystem,
  work: () => Promise<T>,
  { onWait }: { onWait?: () => void } = {},
): Promise<T> {
  let ownClaim = '';
  let rootDepth = 0;
  let retriesLeft = 20;

  function hasRival(folder: string): boolean {
    let isAnyLive = false;
    for (const claim of claimsIn(folder, fs).filter(({ path }) => path !== ownClaim)) {
      rootDepth = Math.max(rootDepth, claim.rootDepth);
      if (isLive(claim, fs)) isAnyLive = true;
      else removeFile(fs, claim.path);
    }
    return isAnyLive;
  }

  function tryToTake(): boolean {
    const folder = localFolder(root, fs);
    if (hasRival(folder)) return false;

    rootDepth = Math.max(rootDepth, missingDepth(root, fs));
    const { host, pid, started } = thisProcess();
    const name = ['lock', host, pid, started, rootDepth, randomBytes(6).toString('hex')];
    ownClaim = join(folder, name.join('.'));
    try {
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(ownClaim, '', { flag: 'wx' });
    } catch (error) {
      // The last holder has just removed the folder. A dangling link fails alike, but for ever.
      if (errorCode(error) === 'ENOENT' && retriesLeft-- > 0) return false;
      throw error;
    }

    if (hasRival(folder)) {
      fs.unlinkSync(ownClaim);
      ownClaim = '';
      return false;
    }
    ignoreInGit(folder, fs);
    return true;
  }

  function release(): void {
    if (!ownClaim) return;
    attempt(() => fs.unlinkSync(ownClaim));
    ownClaim = '';
    removeUnusedLocalFolder(root, fs, rootDepth);
  }

  const endGuard = guardExit(release);
  const showLife = (): void => fs.utimesSync(ownClaim, new Date(), new Date());
  const heartbeat = setInterval(() => ownClaim && attempt(showLife), HEARTBEAT_MS).unref();
  try {
    for (let tries = 0; !accessing('write', LOCAL_FOLDER, tryToTake); tries++) {
      if (tries === 0) onWait?.();
      // The wait is random, so that two who stepped back together don't claim together again.
      await sleep(5 + Math.random() * Math.min(10 * (tries + 1), 100));
    }
    return await work();
  } finally {
    clearInterval(heartbeat);
    release();
    endGuard();
  }
}
