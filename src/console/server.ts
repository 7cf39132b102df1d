import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { failure, inputError, messageOf, StubsmithError } from '../core/errors.js';
import { packageRoot } from '../render/package-root.js';
import { answerApi } from './api.js';
import type { Gate } from './gate.js';
import { sendError } from './http.js';
import type { Runs } from './runs.js';

const HEADERS = new Map([
  ['Cache-Control', 'no-store'],
  [
    'Content-Security-Policy',
    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Referrer-Policy', 'no-referrer'],
  ['X-Content-Type-Options', 'nosniff'],
]);

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page's files by URL path. They are read once, so no request ever names a file on disk. */
function loadPage(): Map<string, { type: string; body: Buffer }> {
  const folder = join(packageRoot(), 'templates', 'console');
  const entries = readdirSync(folder).flatMap((name) => {
    const type = CONTENT_TYPES[extname(name)];
    const path = name === 'index.html' ? '/' : `/${name}`;
    return type ? [[path, { type, body: readFileSync(join(folder, name)) }] as const] : [];
  });
  return new Map(entries);
}

export function consoleServer(gate: Gate, runs: Runs): Server {
  const page = loadPage();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const visit = { address: request.socket.remoteAddress ?? '', headers: request.headers };
    response.setHeaders(HEADERS);
    gate.checkSource(visit);
    if (!request.url?.startsWith('/')) throw inputError('The request has no path.');
    const url = new URL(`http://localhost${request.url}`);

    // The page's own files hold nothing of the project, and a browser can't send a token for them.
    const file = ['GET', 'HEAD'].includes(request.method ?? '') && page.get(url.pathname);
    if (file) response.writeHead(200, { 'Content-Type': file.type }).end(file.body);
    else await answerApi({ request, response, url, caller: gate.identify(visit), runs });
  }

  return createServer({ requestTimeout: 30_000, headersTimeout: 30_000 }, (request, response) => {
    answer(request, response).catch((error: unknown) => {
      const isExpected = error instanceof StubsmithError;
      if (!isExpected) runs.options.log(`A request failed: ${messageOf(error)}`);
      if (response.headersSent) response.destroy();
      else sendError(response, isExpected ? error : failure('unexpected', 'The request failed.'));
    });
  });
}

/** Starts to listen, and resolves to the URL to open. */
export async function listen(server: Server, host: string, port: number): Promise<string> {
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
    const message = `The console can't listen on port ${port} of ${host}: ${cause}.`;
    throw failure('cannot-listen', message, 'Choose another with --port. 0 takes any free one.');
  });
  const { address, family, port: boundPort } = server.address() as AddressInfo;
  const isEveryAddress = ['0.0.0.0', '::'].includes(address);
  const hostInUrl = family === 'IPv6' && address === host ? `[${address}]` : host;
  return `http://${isEveryAddress ? '127.0.0.1' : hostInUrl}:${boundPort}`;
}
