import type { InputValue } from './command.js';
import type { ChangeAction } from './files.js';

export type RunState =
  | 'queued'
  | 'running'
  | 'succeeded'
  | 'failed'
  | 'stopped'
  | 'timed-out'
  /** The console ended while the run was queued or running. */
  | 'interrupted';

/** One run that the console was asked for. Times are ISO 8601. */
export interface ConsoleRun {
  id: string;
  command: string;
  /** What was given, with secrets masked. */
  inputs: Record<string, InputValue>;
  /** The name of the token that started it. */
  user: string;
  state: RunState;
  queuedAt: string;
  startedAt?: string;
  durationMs?: number;
  exitCode?: number;
  output: string;
  changes: { path: string; action: ChangeAction }[];
  notices: string[];
  items?: unknown[];
  error?: { code: string; message: string; hint?: string };
}

export interface ConsoleToken {
  /** Who this is, in the history. */
  name: string;
  /** Take it from the environment. An unset one admits nobody. */
  token: string | undefined;
  roles?: readonly string[];
}

/** The `console` key of the config. Commands are named by globs, such as `db:*`. */
export interface ConsoleConfig {
  /** Allowed besides the built-in listing commands and generators. */
  allow?: readonly string[];
  /** Never allowed, whatever else says so. */
  deny?: readonly string[];
  tokens?: readonly ConsoleToken[];
  /** For each glob, the roles of which a caller needs one. `admin` has every role. */
  roles?: Readonly<Record<string, readonly string[]>>;
  /** The addresses or CIDR ranges that may connect, besides loopback. They need a token too. */
  trustedAddresses?: readonly string[];
  /** The address to listen on. The default is 127.0.0.1. */
  host?: string;
  /** Other origins that the console is reached at, such as `https://console.example.com`. */
  origins?: readonly string[];
  /** The default is 300. */
  timeoutSeconds?: number;
  /** How many finished runs are kept. The default is 200. */
  historyLimit?: number;
  /** Lets the console start with `NODE_ENV=production`. */
  allowProduction?: boolean;
  /** Called when a run has ended, for notifications. */
  onRunEnd?(run: ConsoleRun): void | Promise<void>;
}
