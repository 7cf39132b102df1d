import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { ConsoleRun } from '../core/console-config.js';
import { failure, messageOf } from '../core/errors.js';
import { LOCAL_FOLDER } from '../tree/local-folder.js';
import { isRunning, thisProcess, type Owner } from '../tree/lock-owner.js';
import { isRecord } from './settings.js';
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

export function hasEnded({ state }: ConsoleRun): boolean {
  return state !== 'queued' && state !== 'running';
}

function readStored(path: string): Stored | undefined {
  try {
    const stored = JSON.parse(readFileSync(path, 'utf8')) as Stored;
    const { id, queuedAt, output } = isRecord(stored.run) ? stored.run : ({} as ConsoleRun);
    const isWhole = [id, queuedAt, output].every((value) => typeof value === 'string');
    return stored.format === FORMAT && isRecord(stored.owner) && isWhole && /^[\w-]+$/.test(id)
      ? stored
      : undefined;
  } catch {
    return undefined;
  }
}

/** The runs, one file each. A history that can't be read or saved never stops a run. */
export class History {
  readonly #folder: string;
  readonly #limit: number;
  readonly #warn: (text: string) => void;
  /** Oldest first. */
  readonly #runs = new Map<string, ConsoleRun>();

  constructor(root: string, limit: number, warn: (text: string) => void) {
    if (leavesProject(root, FOLDER)) {
      throw failure('outside-project', `${FOLDER} leads out of the project.`, 'Remove the link.');
    }
    this.#folder = join(root, FOLDER);
    this.#limit = limit;
    this.#warn = warn;
    if (existsSync(this.#folder)) this.#load();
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
    try {
      this.#write({ format: FORMAT, owner: thisProcess(), run: kept });
      this.#prune();
    } catch (error) {
      this.#warn(`The history could not be saved: ${messageOf(error)}`);
    }
  }

  #write(stored: Stored): void {
    mkdirSync(this.#folder, { recursive: true });
    const ignoreFile = join(this.#folder, '.gitignore');
    if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, '*\n');
    const path = join(this.#folder, `${stored.run.id}.json`);
    writeFileSync(`${path}.tmp`, JSON.stringify(stored), { mode: 0o600 });
    renameSync(`${path}.tmp`, path);
  }

  #prune(): void {
    for (const { id } of this.newestFirst().filter(hasEnded).slice(this.#limit)) {
      this.#runs.delete(id);
      rmSync(join(this.#folder, `${id}.json`), { force: true });
    }
  }

  #load(): void {
    const all = readdirSync(this.#folder)
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) => {
        const stored = readStored(join(this.#folder, name));
        if (!stored) this.#warn(`Skipped ${FOLDER}/${name}: it is damaged, or of a newer format.`);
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
