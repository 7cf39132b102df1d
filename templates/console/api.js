/* global fetch, sessionStorage, TextDecoderStream */

const TOKEN_KEY = 'stubsmith-token';

const UNREACHABLE = {
  ok: false,
  status: 0,
  error: { message: "The console can't be reached.", hint: 'Is "stubsmith serve" still running?' },
};

/** The token lives as long as the tab, and is never sent in a URL. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN_KEY),
  set: (value) => sessionStorage.setItem(TOKEN_KEY, value),
  forget: () => sessionStorage.removeItem(TOKEN_KEY),
};

function send(method, path, { body, signal }) {
  return fetch(`/api/${path}`, {
    method,
    signal,
    headers: { Authorization: `Bearer ${token.get()}`, 'Content-Type': 'application/json' },
    body: body && JSON.stringify(body),
  });
}

/** Resolves to the API's answer, which has `ok` and, on any failure, `error`. */
export async function call(method, path, options = {}) {
  try {
    return await (await send(method, path, options)).json();
  } catch {
    return UNREACHABLE;
  }
}

/**
 * Passes a run's events to `handlers`, and resolves to an error if they stop before `end`.
 * EventSource would do this, but it can't send a token.
 */
export async function watch(id, handlers, signal) {
  try {
    const response = await send('GET', `runs/${encodeURIComponent(id)}/events`, { signal });
    if (!response.ok) return (await response.json()).error;
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = '';
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      const blocks = (rest + read.value).split('\n\n');
      rest = blocks.pop();
      for (const block of blocks) {
        const [, event, data] = /^event: (\w+)\ndata: (.*)$/s.exec(block) ?? [];
        if (event) handlers[event](JSON.parse(data));
        if (event === 'end') return undefined;
      }
    }
    return UNREACHABLE.error;
  } catch {
    return UNREACHABLE.error;
  }
}
