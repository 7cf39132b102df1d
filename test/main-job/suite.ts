import { expect, it } from 'vitest';
import type { App } from '../support/app.js';

/** What the README's command must give, on any HTTP target. */
export function itWorks(app: () => App) {
  it('gives an app that compiles, migrates, passes its tests and agrees with drizzle-kit', () =>
    app().verify());

  it('gives an app that passes prettier --check', async () => {
    expect(await app().checkFormat()).toContain('All matched files');
  });

  it('lets a client create a category, and create, list, read, change and delete posts', async () => {
    await app().migrate();
    const address = await app().serve();
    async function send(method: string, path: string, body?: object) {
      const headers = { 'content-type': 'application/json' };
      const response = await fetch(`${address}/api/${path}`, {
        method,
        headers,
        body: JSON.stringify(body),
      });
      return { status: response.status, ...JSON.parse((await response.text()) || '{}') };
    }
    const post = { title: 'Hello', categoryId: 1 };
    expect(await send('POST', 'categories', { name: 'News' })).toMatchObject({
      status: 201,
      data: { id: 1 },
    });
    expect(await send('POST', 'posts', post)).toMatchObject({ status: 201, data: post });
    expect(await send('GET', 'posts')).toMatchObject({ data: [post], meta: { page: 1, total: 1 } });
    expect(await send('PATCH', 'posts/1', { title: 'Bye' })).toMatchObject({ status: 200 });
    expect(await send('GET', 'posts/1')).toMatchObject({ data: { title: 'Bye', categoryId: 1 } });
    expect(await send('DELETE', 'categories/1')).toMatchObject({ status: 409 });
    expect(await send('DELETE', 'posts/1')).toEqual({ status: 204 });
    expect(await send('GET', 'posts/1')).toMatchObject({ status: 404 });
  });
}
