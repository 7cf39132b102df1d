import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtIn } from '../../src/runner/built-in.js';
import { lineOf, PARSED_STUBS } from '../../src/render/parsed-ahead.js';
import { parseStub } from '../../src/render/syntax.js';
import { normalize } from '../../src/core/text.js';

/** Errors name lines, so columns are dead weight, as are the marks of trimmed white space. */
const UNUSED = /^(column|strip|\w+Strip|\w+Stripped|escaped)$/;
const withoutUnused = (key: string, value: unknown): unknown =>
  UNUSED.test(key) ? undefined : value;

/** Parses the packaged stubs and destinations ahead. */
export function saveParsedStubs(): void {
  const stubs = readdirSync('stubs', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.hbs'))
    .map((path) => ({ file: path, text: normalize(readFileSync(join('stubs', path), 'utf8')) }));
  const destinations = builtIn
    .flatMap(({ generators = [] }) => generators)
    .flatMap(({ name, to }) => (typeof to === 'string' ? { file: name, text: to } : []));
  const lines = [...stubs, ...destinations].map((source) =>
    lineOf(source.text, JSON.stringify(parseStub(source), withoutUnused)),
  );
  writeFileSync(join('dist/lib', PARSED_STUBS), lines.join(''));
}
