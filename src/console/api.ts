import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import type { CommandInfo } from '../core/command.js';
import type { ConsoleRun } from '../core/console-config.js';
import { inputError, suggest } from '../core/errors.js';
import { isAdmin, mayRun, type AccessRules, type Caller } from './access.js';
import { streamRun, summaryOf } from './events.js';
import { HttpError, readJson, sendJson } from './http.js';
import { decodeSegments } from './query-form.js';
import { readRunRequest, runFlagsOf, type RunRequest } from './run-request.js';
import type { Runs } from './runs.js';

/** One request of a known caller, with what is needed to answer it. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  caller: Caller;
  root: string;
  rules: AccessRules;
  runs: Runs;
}

/** `rest` is the part of the path that the route's pattern captured. */
type Handler = (exchange: Exchange, rest: string) => void | Promise<void>;

function allowedCommands({ runs, caller, rules }: Exchange): CommandInfo[] {
  return runs.catalogue.commands.filter((command) => mayRun(caller, command, rules));
}

/** The command with the longest name that the segments start with, and the segments left over. */
function findCommand(exchange: Exchange, segments: string[]): [CommandInfo, string[]] {
  const { commands } = exchange.runs.catalogue;
  const allowed = allowedCommands(exchange);
  for (let length = Math.min(segments.length, 8); length > 0; length -= 1) {
    const name = segments.slice(0, length).join(':');
    const command = commands.find((other) => other.name === name || other.aliases.includes(name));
    if (command && allowed.includes(command)) return [command, segments.slice(length)];
    if (command) break;
  }
  // A forbidden command gets the very answer of an unknown one.
  const hint = suggest(
    segments.slice(0, 2).join(':'),
    allowed.map(({ name }) => name),
  );
  throw new HttpError(404, 'unknown-command', 'There is no such command.', hint);
}

async function requestInBody(exchange: Exchange): Promise<RunRequest> {
  const { command: name, ...body } = await readJson(exchange.request);
  if (typeof name !== 'string') {
    throw inputError('The body names no command.', 'Add "command", such as "make:resource".');
  }
  const [command] = findCommand(exchange, [name]);
  return readRunRequest(
    command,
    { body, query: exchange.url.searchParams, segments: [] },
    exchange,
  );
}

/** A caller sees their own runs, and those of the commands that they may run. */
function visibility(exchange: Exchange): (run: ConsoleRun) => boolean {
  const { caller } = exchange;
  const names = new Set(allowedCommands(exchange).map(({ name }) => name));
  return (run) => isAdmin(caller) || run.user === caller.name || names.has(run.command);
}

function findRun(exchange: Exchange, id: string): ConsoleRun {
  const run = exchange.runs.history.get(id);
  if (run && visibility(exchange)(run)) return run;
  throw new HttpError(404, 'unknown-run', 'There is no such run.');
}

function statusOf({ state, error, exitCode }: ConsoleRun): number {
  if (state === 'succeeded') return 200;
  if (state === 'timed-out') return 504;
  if (error?.code === 'conflict') return 409;
  return state === 'failed' && exitCode === 2 ? 400 : 500;
}

function sendOutcome(response: ServerResponse, run: ConsoleRun, id?: string): void {
  const { output, changes, notices, items, error, exitCode } = run;
  sendJson(response, statusOf(run), { output, changes, notices, items, error, exitCode, id });
}

const listCommands: Handler = (exchange) => {
  const { response, caller, root, runs } = exchange;
  const commands = allowedCommands(exchange).map((command) => {
    // A secret's default is a secret too.
    const inputs = Object.entries(command.inputs).map(
      ([name, input]) =>
        [name, input.format === 'secret' ? { ...input, default: undefined } : input] as const,
    );
    return { ...command, inputs: Object.fromEntries(inputs), flags: runFlagsOf(command, caller) };
  });
  const { fieldTypes } = runs.catalogue;
  sendJson(response, 200, { commands, fieldTypes, user: caller, project: basename(root) });
};

const runCommand: Handler = async (exchange, path) => {
  const [command, segments] = findCommand(exchange, decodeSegments(path));
  const sent = {
    body: await readJson(exchange.request),
    query: exchange.url.searchParams,
    segments,
  };
  const run = exchange.runs.start(readRunRequest(command, sent, exchange), exchange.caller.name);
  await run.ended;
  sendOutcome(exchange.response, run.record, run.record.id);
};

const preview: Handler = async (exchange) => {
  const request = await requestInBody(exchange);
  if (!['app', 'config'].includes(request.command.effect)) {
    throw inputError(`${request.command.name} generates no files, so it has no preview.`);
  }
  const run = exchange.runs.preview(request, exchange.caller.name);
  exchange.response.on('close', () => run.stop('stopped'));
  await run.ended;
  sendOutcome(exchange.response, run.record);
};

const queueRun: Handler = async (exchange) => {
  const { record } = exchange.runs.start(await requestInBody(exchange), exchange.caller.name);
  exchange.response.setHeader('Location', `/api/runs/${record.id}`);
  sendJson(exchange.response, 202, { id: record.id, run: record });
};

const listRuns: Handler = (exchange) => {
  const runs = exchange.runs.history.newestFirst().filter(visibility(exchange)).map(summaryOf);
  sendJson(exchange.response, 200, { runs });
};

const showRun: Handler = (exchange, id) => {
  sendJson(exchange.response, 200, { run: findRun(exchange, id) });
};

const watchRun: Handler = (exchange, id) => {
  streamRun(exchange.response, findRun(exchange, id), exchange.runs.live(id));
};

const stopRun: Handler = async (exchange, id) => {
  const { caller, runs, response } = exchange;
  if (findRun(exchange, id).user !== caller.name && !isAdmin(caller)) {
    throw new HttpError(403, 'forbidden', 'Only its owner or an admin can stop a run.');
  }
  const live = runs.live(id);
  if (!live) throw new HttpError(409, 'already-ended', 'The run has ended already.');
  live.stop('stopped');
  await live.ended;
  sendJson(response, 200, { run: live.record });
};

const ROUTES: [path: RegExp, handlers: Record<string, Handler>][] = [
  [/^\/api\/commands\/?$/, { GET: listCommands }],
  [/^\/api\/commands\/(.+)$/, { POST: runCommand }],
  [/^\/api\/previews\/?$/, { POST: preview }],
  [/^\/api\/runs\/?$/, { GET: listRuns, POST: queueRun }],
  [/^\/api\/runs\/([^/]+)$/, { GET: showRun, DELETE: stopRun }],
  [/^\/api\/runs\/([^/]+)\/events$/, { GET: watchRun }],
];

export async function answerApi(exchange: Exchange): Promise<void> {
  const { pathname } = exchange.url;
  const [pattern, handlers] = ROUTES.find(([path]) => path.test(pathname)) ?? [];
  if (!pattern || !handlers) throw new HttpError(404, 'not-found', 'There is no such route.');
  const handler = handlers[exchange.request.method ?? ''];
  if (!handler) {
    const methods = Object.keys(handlers).join(', ');
    const message = `This route takes ${methods}.`;
    throw new HttpError(405, 'wrong-method', message, undefined, { Allow: methods });
  }
  await handler(exchange, pattern.exec(pathname)?.[1] ?? '');
}
