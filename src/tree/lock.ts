import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessing } from './file-errors.js';
import { attempt, errorCode, readFolder, unlessMissing, type FileSystem } from './file-system.js';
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

class Lock {
  readonly #root: string;
  readonly #fs: FileSystem;
  #rootDepth = 0;
  #retriesLeft = 20;
  #claim: string | undefined;

  constructor(root: string, fs: FileSystem) {
    this.#root = root;
    this.#fs = fs;
  }

  tryToTake(): boolean {
    const folder = localFolder(this.#root, this.#fs);
    if (this.#hasRival(folder)) return false;

    this.#rootDepth = Math.max(this.#rootDepth, missingDepth(this.#root, this.#fs));
    const { host, pid, started } = thisProcess();
    const name = ['lock', host, pid, started, this.#rootDepth, randomBytes(6).toString('hex')];
    this.#claim = join(folder, name.join('.'));
    try {
      this.#fs.mkdirSync(folder, { recursive: true });
      this.#fs.writeFileSync(this.#claim, '', { flag: 'wx' });
    } catch (error) {
      // The last holder has just removed the folder on its way out.
      if (errorCode(error) === 'ENOENT' && this.#mayRetry()) return false;
      throw error;
    }

    if (this.#hasRival(folder)) {
      this.#fs.unlinkSync(this.#claim);
      this.#claim = undefined;
      return false;
    }
    ignoreInGit(folder, this.#fs);
    return true;
  }

  showLife(): void {
    const claim = this.#claim;
    if (claim !== undefined) attempt(() => this.#fs.utimesSync(claim, new Date(), new Date()));
  }

  release(): void {
    const claim = this.#claim;
    if (claim === undefined) return;
    this.#claim = undefined;
    attempt(() => this.#fs.unlinkSync(claim));
    removeUnusedLocalFolder(this.#root, this.#fs, this.#rootDepth);
  }

  /** A dangling link fails in the same way, but for ever. */
  #mayRetry(): boolean {
    return this.#retriesLeft-- > 0;
  }

  #hasRival(folder: string): boolean {
    let hasRival = false;
    for (const claim of claimsIn(folder, this.#fs)) {
      if (claim.path === this.#claim) continue;
      this.#rootDepth = Math.max(this.#rootDepth, claim.rootDepth);
      if (isLive(claim, this.#fs)) hasRival = true;
      else unlessMissing(() => this.#fs.unlinkSync(claim.path));
    }
    return hasRival;
  }
}

/** Runs `work` while no other run can change the project. `onWait` is called once at most. */
export async function withLock<T>(
  root: string,
  fs: FileSystem,
  work: () => Promise<T>,
  { onWait }: { onWait?: () => void } = {},
): Promise<T> {
  const lock = new Lock(root, fs);
  const endGuard = guardExit(() => lock.release());
  const heartbeat = setInterval(() => lock.showLife(), HEARTBEAT_MS).unref();
  try {
    for (let tries = 0; !accessing('write', LOCAL_FOLDER, () => lock.tryToTake()); tries++) {
      if (tries === 0) onWait?.();
      // Uneven, so that two who stepped back together don't claim together again.
      await sleep(5 + Math.random() * Math.min(10 * (tries + 1), 100));
    }
    return await work();
  } finally {
    clearInterval(heartbeat);
    lock.release();
    endGuard();
  }
}
