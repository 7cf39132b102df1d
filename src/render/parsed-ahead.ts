import { existsSync, readFileSync } from 'node:fs';

// The build parses the packaged stubs, and leaves their trees beside the bundles. A tree is found
// by its stub's whole text, so an edited stub can't get a stale one.

export const PARSED_STUBS = 'parsed-stubs.tsv';

const keyOf = (text: string): string => `${JSON.stringify(text)}\t`;

/** One stub's line in that file. JSON has no raw tabs or line breaks, so they can part the entries. */
export const lineOf = (text: string, json: string): string => `\n${keyOf(text)}${json}\n`;

let saved: Buffer | undefined;

export function parsedAhead(text: string): unknown {
  const file = new URL(PARSED_STUBS, import.meta.url);
  saved ??= existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
  const key = Buffer.from(`\n${keyOf(text)}`);
  const at = saved.indexOf(key);
  if (at === -1) return undefined;
  const start = at + key.length;
  return JSON.parse(saved.toString('utf8', start, saved.indexOf('\n', start)));
}
