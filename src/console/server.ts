import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { failure, inputError, messageOf, StubsmithError } from '../core/errors.js';
import { answerApi } from './api.js';
import { loadAssets } from './assets.js';
import { accountsOf, Gate } from './gate.js';
import { HttpError, sendError } from './http.js';
import { Runs, type RunsOptions } from './runs.js';

export interface ConsoleOptions extends Omit<RunsOptions, 'tokens'> {
  port: number;
  /** The start-up token, which has the admin role. */
  token: string;
}

export interface ConsoleServer {
  url: string;
  close(): Promise<void>;
}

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

function listenError(error: NodeJS.ErrnoException, host: string, port: number): StubsmithError {
  const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
  const message = `The console can't listen on port ${port} of ${host}: ${cause}.`;
  return failure('cannot-listen', message, 'Choose another with --port. 0 takes any free one.');
}

export async function startConsole(options: ConsoleOptions): Promise<ConsoleServer> {
  const { root, settings, port, log } = options;
  const accounts = accountsOf(options.token, settings.tokens);
  const gate = new Gate(accounts, settings);
  const runs = new Runs({ ...options, tokens: accounts.map(({ token }) => token) });
  const assets = loadAssets();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const visit = { address: request.socket.remoteAddress ?? '', headers: request.headers };
    response.setHeaders(HEADERS);
    gate.checkSource(visit);
    if (!request.url?.startsWith('/')) throw inputError('The request has no path.');
    const url = new URL(`http://localhost${request.url}`);

    // The page's own files hold nothing of the project, and a browser can't send a token for them.
    const asset = ['GET', 'HEAD'].includes(request.method ?? '') && assets.get(url.pathname);
    if (asset) {
      response.writeHead(200, { 'Content-Type': asset.type }).end(asset.body);
      return;
    }
    const caller = gate.identify(visit);
    await answerApi({ request, response, url, caller, root, rules: settings, runs });
  }

  const server = createServer(
    { requestTimeout: 30_000, headersTimeout: 30_000 },
    (request, response) => {
      answer(request, response).catch((error: unknown) => {
        const isExpected = error instanceof StubsmithError;
        if (!isExpected) log(`A request failed: ${messageOf(error)}`);
        if (response.headersSent) response.destroy();
        else
          sendError(
            response,
            isExpected ? error : new HttpError(500, 'unexpected', 'The request failed.'),
          );
      });
    },
  );
  await once(server.listen(port, settings.host), 'listening').catch((error: Error) => {
    throw listenError(error, settings.host, port);
  });

  const { address, family, port: boundPort } = server.address() as AddressInfo;
  const isEveryAddress = ['0.0.0.0', '::'].includes(address);
  const host = family === 'IPv6' && address === settings.host ? `[${address}]` : settings.host;
  return {
    url: `http://${isEveryAddress ? '127.0.0.1' : host}:${boundPort}`,
    async close() {
      server.close();
      await runs.close();
      server.closeAllConnections();
    },
  };
}
