import { randomUUID } from 'node:crypto';
import { EventEmitter } from 'node:events';
import type { ConsoleRun } from '../core/console-config.js';
import type { ChildOutcome } from './child.js';
import { INTERRUPTED } from './history.js';

type StopReason = 'stopped' | 'timed-out' | 'interrupted';

const OUTPUT_LIMIT = 256 * 1024;
const CUT_NOTE = '[earlier output was dropped]\n';

const STOP_ERRORS: Record<StopReason, ConsoleRun['error']> = {
  stopped: { code: 'stopped', message: 'The run was stopped.' },
  'timed-out': {
    code: 'timed-out',
    message: 'The run took too long.',
    hint: 'console.timeoutSeconds in the config sets the limit.',
  },
  interrupted: INTERRUPTED,
};

/** A run that has not ended yet: its record as it grows, and the means to stop it. */
export class LiveRun extends EventEmitter<{ start: []; output: [text: string]; end: [] }> {
  readonly record: ConsoleRun;
  readonly ended = new Promise<void>((resolve) => this.once('end', resolve));
  readonly #stopper = new AbortController();
  readonly signal = this.#stopper.signal;

  /** `writes`: the run may change the project, so no other such run can go beside it. */
  constructor(
    request: Pick<ConsoleRun, 'command' | 'inputs' | 'user'>,
    readonly writes: boolean,
  ) {
    super();
    this.setMaxListeners(0);
    this.record = {
      id: randomUUID(),
      ...request,
      state: 'queued',
      queuedAt: new Date().toISOString(),
      output: '',
      changes: [],
      notices: [],
    };
  }

  stop(reason: StopReason): void {
    this.#stopper.abort(reason);
  }

  start(): void {
    Object.assign(this.record, { state: 'running', startedAt: new Date().toISOString() });
    this.emit('start');
  }

  append(text: string): void {
    const output = this.record.output + text;
    this.record.output =
      output.length > OUTPUT_LIMIT ? CUT_NOTE + output.slice(-OUTPUT_LIMIT / 2) : output;
    this.emit('output', text);
  }

  end({ exitCode, result }: ChildOutcome): void {
    const { record, signal } = this;
    const { changes = [], notices = [], items } = result ?? {};
    Object.assign(record, { exitCode, changes, notices, items });
    if (record.startedAt) record.durationMs = Date.now() - Date.parse(record.startedAt);

    if (signal.aborted) {
      record.state = signal.reason as StopReason;
      record.error = STOP_ERRORS[record.state];
    } else if (exitCode === 0) {
      record.state = 'succeeded';
    } else {
      const how = exitCode === undefined ? 'a signal' : `exit code ${exitCode}`;
      record.state = 'failed';
      record.error = result?.error ?? { code: 'failed', message: `The run ended with ${how}.` };
    }
    this.emit('end');
  }
}
