import type { InputValue } from '../core/command.js';
import type { ConsoleRun } from '../core/console-config.js';
import { messageOf } from '../core/errors.js';
import { runChild, type ChildOutcome } from './child.js';
import { History } from './history.js';
import { HttpError } from './http.js';
import type { Catalogue, Job } from './job.js';
import { Lane } from './lane.js';
import { LiveRun } from './live-run.js';
import { redactDeep } from './redaction.js';
import type { RunRequest } from './run-request.js';
import type { ConsoleSettings } from './settings.js';

export interface RunsOptions {
  root: string;
  settings: ConsoleSettings;
  catalogue: Catalogue;
  tokens: readonly string[];
  log: (text: string) => void;
}

const READERS_AT_ONCE = 4;
const WAITING_LIMIT = 100;
const SAVE_EVERY_MS = 1000;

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
  readonly #options: RunsOptions;
  readonly #writers = new Lane(1);
  readonly #readers = new Lane(READERS_AT_ONCE);
  readonly #live = new Map<string, LiveRun>();
  readonly #hooks = new Set<Promise<void>>();

  constructor(options: RunsOptions) {
    this.#options = options;
    this.catalogue = options.catalogue;
    this.history = new History(options.root, options.settings.historyLimit, options.log);
  }

  live(id: string): LiveRun | undefined {
    return this.#live.get(id);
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
    const runs = [...this.#live.values()];
    for (const run of runs) run.stop('interrupted');
    await Promise.all(runs.map((run) => run.ended));
    await Promise.all(this.#hooks);
  }

  #queue(kind: 'run' | 'preview', request: RunRequest, user: string): LiveRun {
    const { command, inputs, flags } = request;
    const writes = command.effect !== 'read' && !(flags.dryRun && command.effect !== 'other');
    const lane = writes ? this.#writers : this.#readers;
    if (lane.waiting >= WAITING_LIMIT) {
      throw new HttpError(429, 'queue-full', `${WAITING_LIMIT} runs are waiting already.`);
    }

    const secrets = [...this.#options.tokens, ...secretsOf(request)];
    const given: Record<string, InputValue> = { ...inputs, ...flags };
    const run = new LiveRun(command.name, redactDeep(given, secrets), user);
    this.#live.set(run.record.id, run);
    void lane
      .run(async () => {
        const outcome = await this.#execute(run, { kind, command, inputs, flags }, secrets);
        if (writes && command.effect === 'config') await this.#describe(run.signal);
        this.#end(run, outcome);
        return true;
      }, run.signal)
      .catch((error: unknown) => run.append(`${messageOf(error)}\n`))
      .then((hasRun) => hasRun ?? this.#end(run, {}));
    return run;
  }

  #end(run: LiveRun, outcome: ChildOutcome): void {
    this.#live.delete(run.record.id);
    run.end(outcome);
  }

  async #execute(run: LiveRun, job: Job, secrets: string[]): Promise<ChildOutcome> {
    const { root, settings } = this.#options;
    run.start();
    const timer = setTimeout(() => run.stop('timed-out'), settings.timeoutSeconds * 1000);
    const onOutput = (text: string): void => run.append(text);
    try {
      return await runChild(job, { root, secrets, signal: run.signal, onOutput });
    } finally {
      clearTimeout(timer);
    }
  }

  async #describe(stop: AbortSignal): Promise<void> {
    if (stop.aborted) return;
    const { root, settings } = this.#options;
    const signal = AbortSignal.any([
      stop,
      AbortSignal.timeout(Math.ceil(settings.timeoutSeconds * 1000)),
    ]);
    const { result } = await runChild({ kind: 'describe' }, { root, secrets: [], signal });
    this.catalogue = (result?.items?.[0] as Catalogue | undefined) ?? this.catalogue;
  }

  async #announce(run: ConsoleRun): Promise<void> {
    const { log, settings, tokens } = this.#options;
    log(`${run.user}: ${run.command} ${run.state}`);
    try {
      await settings.onRunEnd(structuredClone(run));
    } catch (error) {
      log(`console.onRunEnd failed: ${redactDeep(messageOf(error), tokens)}`);
    }
  }
}
