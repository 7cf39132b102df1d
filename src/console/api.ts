import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import type { CommandInfo } from '../core/command.js';
import type { ConsoleRun } from '../core/console-config.js';
import { inputError, suggest } from '../core/errors.js';
import { isAdmin, mayRun, type Caller } from './access.js';
import { streamRun, summaryOf } from './events.js';
import { HttpError, readJson, sendJson, type Answer } from './http.js';
import { readRunRequest, runFlagsOf, type RunRequest } from './run-request.js';
import type { Runs } from './runs.js';

/** One request of a known caller, with what is needed to answer it. */
interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  url: URL;
  caller: Caller;
  runs: Runs;
}

/** `rest` is what the route's pattern captured. A handler that streams returns no answer. */
type Handler = (exchange: Exchange, rest: string) => Answer | Promise<Answer> | void;

function allowedCommands({ runs, caller }: Exchange): CommandInfo[] {
  return runs.catalogue.commands.filter((command) =>
    mayRun(caller, command, runs.options.settings),
  );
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
  const names = allowed.map(({ name }) => name);
  const hint = suggest(segments.slice(0, 2).join(':'), names);
  throw new HttpError(404, 'unknown-command', 'There is no such command.', hint);
}

function decodeSegments(path: string): string[] {
  try {
    return path.split('/').filter(Boolean).map(decodeURIComponent);
  } catch {
    throw inputError('The URL has a broken % escape.');
  }
}

async function requestInBody(exchange: Exchange): Promise<RunRequest> {
  const { request, url, runs, caller } = exchange;
  const { command: name, ...body } = await readJson(request);
  if (typeof name !== 'string') {
    throw inputError('The body names no command.', 'Add "command", such as "make:resource".');
  }
  const [command] = findCommand(exchange, [name]);
  const sent = { body, query: url.searchParams, segments: [] };
  return readRunRequest(command, sent, caller, runs.options.root);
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

function outcomeOf(run: ConsoleRun): Answer {
  const { output, changes, notices, items, error, exitCode } = run;
  return { status: statusOf(run), output, changes, notices, items, error, exitCode };
}

const listCommands: Handler = (exchange) => {
  const { caller, runs } = exchange;
  const commands = allowedCommands(exchange).map((command) => {
    // A secret's default is a secret too.
    const inputs = Object.entries(command.inputs).map(
      ([name, input]) =>
        [name, input.format === 'secret' ? { ...input, default: undefined } : input] as const,
    );
    return { ...command, inputs: Object.fromEntries(inputs), flags: runFlagsOf(command, caller) };
  });
  const project = basename(runs.options.root);
  return { commands, fieldTypes: runs.catalogue.fieldTypes, user: caller, project };
};

const runCommand: Handler = async (exchange, path) => {
  const { request, url, runs, caller } = exchange;
  const [command, segments] = findCommand(exchange, decodeSegments(path));
  const sent = { body: await readJson(request), query: url.searchParams, segments };
  const run = runs.start(readRunRequest(command, sent, caller, runs.options.root), caller.name);
  await run.ended;
  return { ...outcomeOf(run.record), id: run.record.id };
};

const preview: Handler = async (exchange) => {
  const request = await requestInBody(exchange);
  if (!['app', 'config'].includes(request.command.effect)) {
    throw inputError(`${request.command.name} generates no files, so it has no preview.`);
  }
  const run = exchange.runs.preview(request, exchange.caller.name);
  exchange.response.on('close', () => run.stop('stopped'));
  await run.ended;
  return outcomeOf(run.record);
};

const queueRun: Handler = async (exchange) => {
  const { record } = exchange.runs.start(await requestInBody(exchange), exchange.caller.name);
  exchange.response.setHeader('Location', `/api/runs/${record.id}`);
  // A copy, as the run may start before the answer is sent.
  return { status: 202, id: record.id, run: { ...record } };
};

const listRuns: Handler = (exchange) => ({
  runs: exchange.runs.history.newestFirst().filter(visibility(exchange)).map(summaryOf),
});

const showRun: Handler = (exchange, id) => ({ run: findRun(exchange, id) });

const watchRun: Handler = (exchange, id) =>
  streamRun(exchange.response, findRun(exchange, id), exchange.runs.live.get(id));

const stopRun: Handler = async (exchange, id) => {
  const { caller, runs } = exchange;
  if (findRun(exchange, id).user !== caller.name && !isAdmin(caller)) {
    throw new HttpError(403, 'forbidden', 'Only its owner or an admin can stop a run.');
  }
  const live = runs.live.get(id);
  if (!live) throw new HttpError(409, 'already-ended', 'The run has ended already.');
  live.stop('stopped');
  await live.ended;
  return { run: live.record };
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
  const answer = await handler(exchange, pattern.exec(pathname)?.[1] ?? '');
  if (answer) sendJson(exchange.response, answer);
}
