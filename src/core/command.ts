import type { Change } from './files.js';

/** One argument or flag. Help, prompts, checks and the console's form all come from this. */
export interface Input {
  /** `list` is comma-separated or repeated. The default is `string`. */
  type?: 'string' | 'number' | 'boolean' | 'list';
  description?: string;
  /** Given by position. A `list` argument takes all the remaining words. */
  argument?: boolean;
  required?: boolean;
  default?: string | number | boolean | readonly string[];
  choices?: readonly string[];
  /** What the text means, so that a front end can offer a fitting control and check it. */
  format?: 'name' | 'fields' | 'options' | 'path' | 'secret';
}

/** Inputs by camelCase name; `tableName` is the flag `--table-name`. */
export type Inputs = Readonly<Record<string, Input>>;

export type InputValue = string | number | boolean | readonly string[] | undefined;

type BaseValue<I extends Input> = I extends { type: 'number' }
  ? number
  : I extends { type: 'boolean' }
    ? boolean
    : I extends { type: 'list' }
      ? readonly string[]
      : I extends { choices: readonly (infer Choice)[] }
        ? Choice
        : string;

export type InputValues<All extends Inputs = Inputs> = string extends keyof All
  ? Readonly<Record<string, InputValue>>
  : {
      readonly [Name in keyof All]: All[Name] extends { required: true } | { default: unknown }
        ? BaseValue<All[Name]>
        : BaseValue<All[Name]> | undefined;
    };

/**
 * What a command may change. `read`: nothing. `app`: the app's code. `config`: Stubsmith's config,
 * stubs or plugins. `other`: unknown, as with a project's own command.
 */
export type Effect = 'read' | 'app' | 'config' | 'other';

/** A command as a front end sees it. */
export interface CommandInfo {
  name: string;
  description: string;
  /** The heading that it is listed under. */
  group: string;
  aliases: readonly string[];
  examples: readonly string[];
  inputs: Inputs;
  effect: Effect;
  /** `stubsmith` for what is built in, else `config` or a plugin package's name. */
  source: string;
}

/** The flags that commands share. */
export interface RunFlags {
  dryRun?: boolean;
  force?: boolean;
  yes?: boolean;
  markers?: boolean;
  /** False to leave out Prettier. */
  format?: boolean;
}

export interface RunResult {
  ok: boolean;
  /** 0, 1 or 2, unless a project's own command returns another. */
  exitCode: number;
  changes: Change[];
  notices: string[];
  /** The commands to run next. */
  nextSteps: string[];
  /** What a listing command found. */
  items?: unknown[];
  error?: { code: string; message: string; hint?: string };
}
