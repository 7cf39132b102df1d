import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect } from 'vitest';

// Answers are whatever JSON the server sends, and each test says what it expects of them.
export type Json = ReturnType<typeof JSON.parse>;

/** A client that checks every answer against the app's own OpenAPI document. */
export async function connect(address: string) {
  const document: Json = await (await fetch(`${address}/api/openapi.json`)).json();
  const ajv = new Ajv2020({ strict: false, allErrors: true });
  addFormats.default(ajv);
  const validators = new Map<object, ReturnType<typeof ajv.compile>>();

  function checkConformance(method: string, path: string, response: Response, body: unknown) {
    const template = `/api${path.split('?')[0]}`.replace(/^(\/api\/[^/]+)\/[^/]+/, '$1/{id}');
    const documented = document.paths[template]?.[method.toLowerCase()]?.responses[response.status];
    expect(
      documented,
      `${method} ${path} gave ${response.status}: ${JSON.stringify(body)}`,
    ).toBeDefined();
    if (response.status === 204) return;
    const { schema } = documented.content[response.headers.get('Content-Type')!.split(';')[0]!];
    if (!validators.has(schema))
      validators.set(schema, ajv.compile({ ...schema, components: document.components }));
    const validate = validators.get(schema)!;
    expect(validate(body) || validate.errors, `${method} ${path}`).toBe(true);
  }

  function as(token?: string) {
    async function raw(method: string, path: string, text?: string) {
      const headers = {
        'Content-Type': 'application/json',
        ...(token && { Authorization: `Bearer ${token}` }),
      };
      const response = await fetch(`${address}/api${path}`, { method, headers, body: text });
      const body: Json = JSON.parse((await response.text()) || '{}');
      checkConformance(method, path, response, body);
      return { ...body, status: response.status, headers: response.headers } as Json;
    }
    const send = (method: string) => (path: string, body?: unknown) =>
      raw(method, path, JSON.stringify(body));
    return {
      raw,
      get: send('GET'),
      post: send('POST'),
      put: send('PUT'),
      patch: send('PATCH'),
      delete: send('DELETE'),
      /** Creates a row that must be valid. */
      async create(path: string, body: object = {}): Promise<Json> {
        const response = await send('POST')(path, body);
        expect(response.status, JSON.stringify(response.errors)).toBe(201);
        return response.data;
      },
    };
  }
  return { document, as };
}

export type Api = ReturnType<Awaited<ReturnType<typeof connect>>['as']>;

export const idsOf = (rows: Json[]) => rows.map(({ id }) => id);
