import { once } from 'node:events';
import type { ConsoleRun } from '../core/console-config.js';
import { messageOf } from '../core/errors.js';
import { runChild, type ChildOutcome } from './child.js';
import { History } from './history.js';
import { HttpError } from './http.js';
import type { Catalogue, Job } from './job.js';
import { LiveRun } from './live-run.js';
import { redactDeep } from './redaction.js';
import type { RunRequest } from './run-request.js';
import type { ConsoleSettings } from './settings.js';

interface RunsOptions {
  root: string;
  settings: ConsoleSettings;
  catalogue: Catalogue;
  tokens: readonly string[];
  log: (text: string) => void;
}

const READERS_AT_ONCE = 4;
const WAITING_LIMIT = 100;
const SAVE_EVERY_MS = 1000;

const runsAtOnce = (writes: boolean): number => (writes ? 1 : READERS_AT_ONCE);

function secretsOf({ command, inputs }: RunRequest): string[] {
  return Object.entries(inputs)
    .filter(([name]) => command.inputs[name]?.format === 'secret')
    .flatMap(([, value]) => [value].flat().map(String));
}

/** Starts, queues and stops runs, and keeps their history. */
export class Runs {
  readonly history: History;
  /** Read again after a run that may have added a command. */
  catalogue: Catalogue;
  /** The runs that have not ended, oldest first. */
  readonly live = new Map<string, LiveRun>();
  readonly #hooks = new Set<Promise<void>>();

  constructor(readonly options: RunsOptions) {
    this.catalogue = options.catalogue;
    this.history = new History(options.root, options.settings.historyLimit, options.log);
  }

  start(request: RunRequest, user: string): LiveRun {
    const run = this.#queue('run', request, user);
    const save = (): void => this.history.save(run.record);
    let timer: NodeJS.Timeout | undefined;
    save();
    run.on('start', save);
    run.on('output', () => {
      timer ??= setTimeout(() => {
        timer = undefined;
        save();
      }, SAVE_EVERY_MS);
    });
    run.on('end', () => {
      clearTimeout(timer);
      save();
      const hook = this.#announce(run.record).finally(() => this.#hooks.delete(hook));
      this.#hooks.add(hook);
    });
    return run;
  }

  /** A dry run with diffs, which stays out of the history. */
  preview(request: RunRequest, user: string): LiveRun {
    return this.#queue('preview', { ...request, flags: { ...request.flags, dryRun: true } }, user);
  }

  /** Ends every run, and waits for the config's hook. */
  async close(): Promise<void> {
    const runs = [...this.live.values()];
    for (const run of runs) run.stop('interrupted');
    await Promise.all(runs.map((run) => run.ended));
    await Promise.all(this.#hooks);
  }

  /** Runs that write wait in one lane, and those that only read in another. */
  #lane(writes: boolean): LiveRun[] {
    return [...this.live.values()].filter((run) => run.writes === writes);
  }

  #queue(kind: 'run' | 'preview', request: RunRequest, user: string): LiveRun {
    const { command, inputs, flags } = request;
    const writes = command.effect !== 'read' && !(flags.dryRun && command.effect !== 'other');
    if (this.#lane(writes).length >= runsAtOnce(writes) + WAITING_LIMIT) {
      throw new HttpError(429, 'queue-full', `${WAITING_LIMIT} runs are waiting already.`);
    }

    const secrets = [...this.options.tokens, ...secretsOf(request)];
    const shown = redactDeep({ ...inputs, ...flags }, secrets);
    const run = new LiveRun({ command: command.name, inputs: shown, user }, writes);
    this.live.set(run.record.id, run);
    void this.#execute(run, { kind, ...request }, secrets)
      .catch((error: unknown) => run.append(`${messageOf(error)}\n`))
      .then((outcome) => {
        this.live.delete(run.record.id);
        run.end(outcome ?? {});
      });
    return run;
  }

  /** Resolves when the run is at the front of its lane, or has been stopped. */
  async #turnOf(run: LiveRun): Promise<void> {
    const stopped = once(run.signal, 'abort');
    while (!run.signal.aborted) {
      const front = this.#lane(run.writes).slice(0, runsAtOnce(run.writes));
      if (front.includes(run)) return;
      await Promise.race([stopped, ...front.map(({ ended }) => ended)]);
    }
  }

  async #execute(run: LiveRun, job: Job & RunRequest, secrets: string[]): Promise<ChildOutcome> {
    await this.#turnOf(run);
    if (run.signal.aborted) return {};
    const { root, settings } = this.options;
    const timeoutMs = Math.ceil(settings.timeoutSeconds * 1000);
    run.start();
    const timer = setTimeout(() => run.stop('timed-out'), timeoutMs).unref();
    const onOutput = (text: string): void => run.append(text);
    const outcome = await runChild(job, { root, secrets, signal: run.signal, onOutput });
    clearTimeout(timer);

    if (run.writes && job.command.effect === 'config' && !run.signal.aborted) {
      const signal = AbortSignal.any([run.signal, AbortSignal.timeout(timeoutMs)]);
      const { result } = await runChild({ kind: 'describe' }, { root, secrets: [], signal });
      this.catalogue = (result?.items?.[0] as Catalogue | undefined) ?? this.catalogue;
    }
    return outcome;
  }

  async #announce(run: ConsoleRun): Promise<void> {
    const { log, settings, tokens } = this.options;
    log(`${run.user}: ${run.command} ${run.state}`);
    try {
      await settings.onRunEnd(structuredClone(run));
    } catch (error) {
      log(`console.onRunEnd failed: ${redactDeep(messageOf(error), tokens)}`);
    }
  }
}
