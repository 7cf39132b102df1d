import fs from 'node:fs';
import { join } from 'node:path';
import type { ConsoleRun } from '../core/console-config.js';
import { failure, messageOf } from '../core/errors.js';
import { isObject } from '../core/shapes.js';
import { ignoreInGit, LOCAL_FOLDER } from '../tree/local-folder.js';
import { isRunning, thisProcess, type Owner } from '../tree/lock-owner.js';
import { leavesProject } from './values.js';

const FOLDER = `${LOCAL_FOLDER}/console`;
const FORMAT = 1;
const ITEMS_LIMIT = 256 * 1024;

export const INTERRUPTED = { code: 'interrupted', message: 'The console ended during this run.' };

interface Stored {
  format: number;
  /** The console that wrote it. */
  owner: Owner;
  run: ConsoleRun;
}

function hasEnded({ state }: ConsoleRun): boolean {
  return state !== 'queued' && state !== 'running';
}

function readStored(path: string): Stored | undefined {
  try {
    const stored = JSON.parse(fs.readFileSync(path, 'utf8')) as Stored;
    const { id, queuedAt, output } = stored.run;
    const isWhole = [id, queuedAt, output].every((value) => typeof value === 'string');
    const isReadable = stored.format === FORMAT && isObject(stored.owner) && isWhole;
    return isReadable && /^[\w-]+$/.test(id) ? stored : undefined;
  } catch {
    return undefined;
  }
}

/** The runs, one file each. A history that can't be read or saved never stops a run. */
export class History {
  readonly #folder: string;
  /** Oldest first. */
  readonly #runs = new Map<string, ConsoleRun>();

  constructor(
    root: string,
    private readonly limit: number,
    private readonly warn: (text: string) => void,
  ) {
    if (leavesProject(root, FOLDER)) {
      throw failure('outside-project', `${FOLDER} leads out of the project.`, 'Remove the link.');
    }
    this.#folder = join(root, FOLDER);
    if (fs.existsSync(this.#folder)) this.#load();
  }

  get(id: string): ConsoleRun | undefined {
    return this.#runs.get(id);
  }

  newestFirst(): ConsoleRun[] {
    return [...this.#runs.values()].reverse();
  }

  save(run: ConsoleRun): void {
    const isSmall = JSON.stringify(run.items ?? []).length <= ITEMS_LIMIT;
    const kept = isSmall ? run : { ...run, items: undefined };
    this.#runs.set(run.id, kept);
    const stored: Stored = { format: FORMAT, owner: thisProcess(), run: kept };
    const path = join(this.#folder, `${run.id}.json`);
    try {
      fs.mkdirSync(this.#folder, { recursive: true });
      ignoreInGit(this.#folder, fs);
      fs.writeFileSync(`${path}.tmp`, JSON.stringify(stored), { mode: 0o600 });
      fs.renameSync(`${path}.tmp`, path);
      this.#prune();
    } catch (error) {
      this.warn(`The history could not be saved: ${messageOf(error)}`);
    }
  }

  #prune(): void {
    for (const { id } of this.newestFirst().filter(hasEnded).slice(this.limit)) {
      this.#runs.delete(id);
      fs.rmSync(join(this.#folder, `${id}.json`), { force: true });
    }
  }

  #load(): void {
    const all = fs
      .readdirSync(this.#folder)
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => {
        const stored = readStored(join(this.#folder, name));
        if (!stored) this.warn(`Skipped ${FOLDER}/${name}: it is damaged, or of a newer format.`);
        return stored ?? [];
      })
      // Another console on the same project is still at work on these.
      .filter(({ run, owner }) => hasEnded(run) || !isRunning(owner))
      .map(({ run }) => run)
      .sort((a, b) => a.queuedAt.localeCompare(b.queuedAt));

    for (const run of all) this.#runs.set(run.id, run);
    for (const run of all.filter((other) => !hasEnded(other))) {
      this.save({ ...run, state: 'interrupted', error: INTERRUPTED });
    }
    this.#prune();
  }
}
