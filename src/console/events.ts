import type { ServerResponse } from 'node:http';
import type { ConsoleRun } from '../core/console-config.js';
import type { LiveRun } from './live-run.js';

const HEARTBEAT_MS = 15_000;
const BACKLOG_LIMIT = 4 * 1024 * 1024;

/** A run without its long parts. */
export function summaryOf({ output, items, ...summary }: ConsoleRun): Partial<ConsoleRun> {
  return summary;
}

/** Sends a run as server-sent events: `state`, the `output` so far and as it comes, then `end`. */
export function streamRun(response: ServerResponse, run: ConsoleRun, live?: LiveRun): void {
  const send = (event: string, data: unknown): void => {
    // A reader that can't keep up is dropped, not buffered for without end.
    if (response.writableLength > BACKLOG_LIMIT) response.destroy();
    else response.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  };
  const onStart = (): void => send('state', summaryOf(run));
  const onOutput = (text: string): void => send('output', text);
  const onEnd = (): void => {
    send('end', summaryOf(run));
    response.end();
  };

  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'X-Accel-Buffering': 'no' });
  onStart();
  if (run.output !== '') onOutput(run.output);
  if (!live) return onEnd();

  const heartbeat = setInterval(
    () => response.writableEnded || response.write(':\n\n'),
    HEARTBEAT_MS,
  );
  live.on('start', onStart).on('output', onOutput).on('end', onEnd);
  response.on('close', () => {
    clearInterval(heartbeat);
    live.off('start', onStart).off('output', onOutput).off('end', onEnd);
  });
}
