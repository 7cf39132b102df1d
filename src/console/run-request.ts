import type { CommandInfo, Input, InputValue, RunFlags } from '../core/command.js';
import { inputError, suggest } from '../core/errors.js';
import { checkInputs, flagOf } from '../core/inputs.js';
import { isObject } from '../core/shapes.js';
import { argumentsOf, flagsOf, readArguments, RUN_FLAG_EFFECTS } from '../runner/flags.js';
import type { Flag } from '../runner/flags.js';
import { isAdmin, type Caller } from './access.js';
import { HttpError } from './http.js';
import { checkText } from './values.js';

/** A command with inputs that are safe to run it with. */
export interface RunRequest {
  command: CommandInfo;
  inputs: Record<string, InputValue>;
  flags: RunFlags;
}

/** The three places where a request can hold inputs. */
interface Sent {
  body: Record<string, unknown>;
  query: URLSearchParams;
  /** The path's segments after the command's name. */
  segments: readonly string[];
}

type Entry = [key: string, value: unknown];

const PLACES = ['args', 'options'];
const ADMIN_FLAGS = ['--force', '--yes'];

/** What a caller may name: arguments, own flags and run flags. Never `--cwd`. */
function namesOf(command: CommandInfo): Flag[] {
  const positional = argumentsOf(command).map(([name, declared]) => ({
    long: flagOf(name),
    description: '',
    input: { name, declared },
  }));
  const flags = flagsOf(command).filter(({ input, long }) => input ?? long in RUN_FLAG_EFFECTS);
  return [...positional, ...flags].filter(({ long }) => long !== '--cwd');
}

/** The shared flags that this caller may set on a command. */
export function runFlagsOf(command: CommandInfo, caller: Caller): Flag[] {
  return namesOf(command)
    .filter(({ input, long }) => !input && (isAdmin(caller) || !ADMIN_FLAGS.includes(long)))
    .map(({ long, description }) => ({ long, description }));
}

/** A key is an input's name or its flag: `tableName` or `table-name`. */
function lookUp(names: readonly Flag[], key: string): Flag | undefined {
  if (!/^\p{L}[\p{L}\p{N}_-]*$/u.test(key)) return undefined;
  return names.find(({ long }) => long === flagOf(key));
}

/**
 * Reads the query's `force,scope:user`. Fields and lists hold commas, as `fields:title,body:text`
 * does, so after one of them only the name of another input starts a new entry.
 */
function queryEntries(names: readonly Flag[], place: string, text: string): Entry[] {
  const inputOf = (key: string): Input => lookUp(names, key)?.input?.declared ?? {};
  const isName = (key: string): boolean =>
    key === 'cwd' || (!!lookUp(names, key) && (place === 'args') === !!inputOf(key).argument);
  const takesCommas = ({ type, format }: Input): boolean =>
    type === 'list' || format === 'fields' || format === 'options';

  const entries: [string, string | true][] = [];
  for (const piece of text.split(',').filter(Boolean)) {
    const [key = '', ...rest] = piece.split(':');
    const last = entries.at(-1);
    if (last && last[1] !== true && takesCommas(inputOf(last[0])) && !isName(key.trim())) {
      last[1] += `,${piece}`;
    } else {
      entries.push([key.trim(), rest.length === 0 ? true : rest.join(':')]);
    }
  }
  return entries;
}

function entriesOf(command: CommandInfo, names: readonly Flag[], sent: Sent): Entry[] {
  const keys = [...Object.keys(sent.body), ...sent.query.keys()];
  const stray = keys.find((key) => !PLACES.includes(key));
  if (stray !== undefined) {
    throw inputError(`A request has no key "${stray}".`, 'Put inputs under "args" or "options".');
  }
  const inBody = PLACES.flatMap((place) => {
    const values = sent.body[place] ?? {};
    if (!isObject(values)) throw inputError(`"${place}" must be an object of values by name.`);
    return Object.entries(values);
  });
  const inQuery = [...sent.query].flatMap(([place, text]) => queryEntries(names, place, text));
  const { given, extra } = readArguments(command, sent.segments);
  if (extra === undefined) return [...given, ...inBody, ...inQuery];
  throw inputError(`${command.name} got an argument too many.`, 'Write a slash in a value as %2F.');
}

function readSwitch(key: string, value: unknown): boolean {
  if (value === true || value === 'true') return true;
  if (value === false || value === 'false') return false;
  throw inputError(`${key} must be true or false.`);
}

function readTexts(key: string, value: unknown, { type }: Input): string[] {
  const items: unknown[] = type === 'list' && Array.isArray(value) ? value : [value];
  return items.map((item) => {
    if (typeof item === 'string' || typeof item === 'number') return String(item);
    throw inputError(`${key} must be ${type === 'number' ? 'a number' : 'text'}.`);
  });
}

/** Lets through what the command declares, and nothing else. */
export function readRunRequest(
  command: CommandInfo,
  sent: Sent,
  caller: Caller,
  root: string,
): RunRequest {
  const request: RunRequest = { command, inputs: {}, flags: {} };
  const names = namesOf(command);
  const seen = new Set<string>();

  for (const [key, value] of entriesOf(command, names, sent)) {
    const flag = lookUp(names, key);
    if (!flag) {
      const known = names.filter(({ hidden }) => !hidden).map(({ long }) => long.slice(2));
      throw inputError(`${command.name} has no input "${key}".`, suggest(key, known));
    }
    if (value === null) continue;
    const name = flag.input?.name ?? flag.long;
    if (seen.has(name)) throw inputError(`${key} is given twice.`);
    seen.add(name);

    const input = flag.input?.declared;
    const isOn = input && input.type !== 'boolean' ? true : readSwitch(key, value);
    if (isOn && ADMIN_FLAGS.includes(flag.long) && !isAdmin(caller)) {
      throw new HttpError(403, 'forbidden', `"${key}" needs the admin role.`);
    }
    if (isOn) Object.assign(request.flags, flag.sets);

    if (input?.type === 'boolean') {
      request.inputs[name] = isOn === (flag.input?.value ?? true);
    } else if (input) {
      const texts = readTexts(key, value, input);
      for (const text of texts) checkText(text, name, command, root);
      request.inputs[name] = input.type === 'list' ? texts : texts[0];
    }
  }
  checkInputs(command.inputs, request.inputs);
  return request;
}
