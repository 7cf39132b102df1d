import type { IncomingMessage, ServerResponse } from 'node:http';
import { inputError, StubsmithError } from '../core/errors.js';
import { isObject } from '../core/shapes.js';

const BODY_LIMIT = 100 * 1024;

/** A refusal with a status of its own. Other input errors are answered with 400. */
export class HttpError extends StubsmithError {
  constructor(
    readonly status: number,
    code: string,
    message: string,
    hint?: string,
    readonly headers: Record<string, string> = {},
  ) {
    super(message, { code, hint });
  }
}

/** The body of a JSON answer. Without a `status` it is a 200. */
export type Answer = { status?: number } & Record<string, unknown>;

export function sendJson(response: ServerResponse, { status = 200, ...body }: Answer): void {
  response.writeHead(status, { 'Content-Type': 'application/json; charset=utf-8' });
  response.end(JSON.stringify({ ok: status < 400, status, ...body }));
}

export function sendError(
  response: ServerResponse,
  error: StubsmithError & Partial<HttpError>,
): void {
  const { code, message, hint, status = error.exitCode === 2 ? 400 : 500, headers = {} } = error;
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  sendJson(response, { status, output: '', changes: [], error: { code, message, hint } });
}

function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    // What comes past the limit is read and dropped, so that the sender gets to see the answer.
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= BODY_LIMIT) chunks.push(chunk);
      else reject(new HttpError(413, 'too-large', `The body is over ${BODY_LIMIT / 1024} KB.`));
    });
    request.on('end', () => resolve(Buffer.concat(chunks)));
    request.on('error', () => reject(inputError('The body was cut off.')));
  });
}

/** The body as a JSON object. No body counts as an empty one. */
export async function readJson(request: IncomingMessage): Promise<Record<string, unknown>> {
  const text = (await readBody(request)).toString('utf8').trim();
  const hint = 'Send an object, such as { "args": {}, "options": { "fields": "title" } }.';
  let body: unknown;
  try {
    body = text === '' ? {} : JSON.parse(text);
  } catch {
    throw inputError('The body is not valid JSON.', hint);
  }
  if (!isObject(body)) throw inputError('The body is not a JSON object.', hint);
  return body;
}
