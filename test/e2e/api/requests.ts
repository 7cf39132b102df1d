import { describe, expect, it } from 'vitest';
import type { Json } from './client.js';
import type { Served } from './contract.test.js';

const JSON_TYPE = { 'Content-Type': 'application/json' };
const NOT_FOUND = {
  type: 'about:blank',
  title: 'Not Found',
  status: 404,
  detail: 'There is nothing at this address.',
};

/** Requests that each framework has habits of its own for, which the app must not show. */
export function describeRequests(served: Served, http: string) {
  async function send(method: string, path: string, init: RequestInit = {}) {
    const response = await fetch(served.address + path, { method, ...init });
    const { status, headers } = response;
    const type = headers.get('Content-Type')?.split(';')[0];
    return { status, headers, type, body: JSON.parse((await response.text()) || 'null') as Json };
  }
  const post = (init: RequestInit) => send('POST', '/api/samples', init);

  describe('requests', () => {
    it.each([
      ['a JSON content type and no body', { headers: JSON_TYPE }],
      ['no content type and no body', {}],
      ['a body that is not JSON', { headers: JSON_TYPE, body: '{' }],
    ])('deletes and restores with %s', async (name, init) => {
      const path = `/api/folders/${(await served.api.create('/folders', { name })).id}`;

      expect(await send('DELETE', path, init)).toMatchObject({ status: 204, body: null });
      expect((await send('POST', `${path}/restore`, init)).status).toBe(200);
    });

    it.each([
      ['GET', '/api/nowhere'],
      ['GET', '/nowhere'],
      ['GET', '/nowhere/%zz'],
      ['GET', '/api/samples/1/more'],
      ['GET', `/api/samples/${'1'.repeat(101)}`],
      ['GET', `/api/videos/${'a'.repeat(5000)}`],
      ['DELETE', '/api/samples'],
      ['DELETE', '/api/samples/%'],
      ['POST', '/api/samples/1'],
      ['POST', '/api/nowhere', '{'],
      ['PATCH', '/api/samples/987654', '{'],
    ])('answers 404 as problem JSON (%#)', async (method, path, body?: string) => {
      expect(await send(method, path, { headers: JSON_TYPE, body })).toMatchObject({
        status: 404,
        type: 'application/problem+json',
        body: NOT_FOUND,
      });
    });

    it('asks for a token before it looks at the id or the body', async () => {
      for (const id of ['1', '1'.repeat(101)]) {
        const answer = await send('PATCH', `/api/notes/${id}`, { headers: JSON_TYPE, body: '{' });
        expect([answer.status, answer.headers.get('WWW-Authenticate')]).toEqual([401, 'Bearer']);
      }
    });

    it('takes a trailing slash, but for Hono, whose routes are strict', async () => {
      const { id } = await served.api.create('/samples', { title: 'Slash' });

      for (const path of ['/api/samples/', `/api/samples/${id}/`]) {
        expect(await send('GET', path)).toMatchObject(
          http === 'hono' ? { body: NOT_FOUND } : { status: 200 },
        );
      }
    });

    it.each([
      undefined,
      '',
      'json',
      'text/plain',
      'application/json; charset="utf-8"',
      'application/json; charset',
      'application/merge-patch+json',
      'application/x-www-form-urlencoded',
    ])('reads the body as JSON with the content type %j', async (type) => {
      const headers = type === undefined ? {} : { 'Content-Type': type };
      const body = Buffer.from('\uFEFF{"title":"größe"}');

      expect((await post({ headers, body })).body).toMatchObject({ data: { title: 'größe' } });
      expect((await post({ headers, body: Buffer.from('title=a') })).body).toMatchObject({
        status: 400,
        detail: 'The body is not valid JSON.',
      });
      expect((await post({ headers })).body.errors).toEqual({ title: ['Required'] });
    });

    it('drops __proto__ and constructor from a body, like any unknown key', async () => {
      const body = '{"title":"a","__proto__":{"count":5},"constructor":{"prototype":{"count":5}}}';

      expect(await post({ headers: JSON_TYPE, body })).toMatchObject({
        status: 201,
        body: { data: { count: null } },
      });
    });

    it('takes a body of 1 MB, and answers 413 to a larger one that is still on its way', async () => {
      const sized = (bytes: number) => '{"title":"a"}'.padEnd(bytes);

      expect((await post({ headers: JSON_TYPE, body: sized(2 ** 20) })).status).toBe(201);
      for (const bytes of [2 ** 20 + 1, 2 ** 24]) {
        expect((await post({ headers: JSON_TYPE, body: sized(bytes) })).body).toMatchObject({
          status: 413,
          detail: 'The body is larger than 1 MB.',
        });
      }
    });

    it('reads repeated and malformed query keys', async () => {
      for (const title of ['one of two', 'two of two'])
        await served.api.create('/samples', { title });
      const both = 'filter[title]=one+of+two&filter%5Btitle%5D=two%20of%20two';

      const { data } = await served.api.get(`/samples?${both}&sort=live&sort=-title&%zz=%`);
      expect(data.map(({ title }: Json) => title)).toEqual(['two of two', 'one of two']);
      expect((await served.api.get('/samples?q=a&q=b')).errors).toEqual({ q: ['Give it once'] });
    });

    it.each([
      ['/api/samples', 200, 'application/json'],
      ['/api/samples/987654', 404, 'application/problem+json'],
      ['/api/notes', 401, 'application/problem+json'],
    ])('answers HEAD %s as it answers GET', async (path, status, type) => {
      expect(await send('HEAD', path)).toMatchObject({ status, type, body: null });
    });

    it('serves a route that is not ASCII', async () => {
      const init = { headers: JSON_TYPE, body: '{"text":"Oui"}' };
      const { body, headers } = await send('POST', '/api/réponses', init);

      expect(headers.get('Location')).toBe(`/api/r%C3%A9ponses/${body.data.id}`);
      expect((await send('GET', headers.get('Location')!)).body).toEqual(body);
    });
  });
}
