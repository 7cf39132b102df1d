import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readEnvValues } from '../../../src/project/env-values.js';
import { disk } from '../../../src/tree/disk.js';
import { Tree } from '../../../src/tree/tree.js';
import { memoryProject } from '../../support/in-memory.js';
import { loadBaseModule } from './base-module.js';

const { folder, readEnvFile } = await loadBaseModule<{ readEnvFile: (path: string) => object }>(
  'src/env-file.ts',
);

const READERS = {
  'the app': () => readEnvFile(join(folder, '.env')),
  Stubsmith: () => readEnvValues(new Tree(folder, disk)),
};

const PIECES = [
  'A',
  'b_1',
  'x.y-z',
  'export ',
  '=',
  ' = ',
  ':',
  ': ',
  '\nA=',
  '\nB=',
  ' ',
  '\t',
  '\n',
  '\r\n',
  '\r',
  '#',
  ' # note',
  '"',
  "'",
  '`',
  '\\',
  '\\n',
  '\\r',
  '\\"',
  '$A',
  'é',
  '\u00a0',
  '\u2028',
];

const SAMPLE = '  # A comment\nDATABASE_URL=file:café.db\n   \nPORT=1\nKEY="a\nb" # two lines\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe.each(Object.entries(READERS))('%s', (_name, read) => {
  function readFrom(content: string | Buffer) {
    writeFileSync(join(folder, '.env'), content);
    return read();
  }

  it('reads any .env as dotenv does', () => {
    const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(texts, (text) => void expect(readFrom(text)).toEqual(parse(text))),
      { numRuns: 500 },
    );
  });

  it.each([
    ['indented comments and lines of spaces', SAMPLE],
    ['a BOM before the first name', `\uFEFF${SAMPLE.replace(/.*\n/, '')}`],
    ['CRLF', SAMPLE.replaceAll('\n', '\r\n')],
    ['UTF-16', utf16(`\uFEFF${SAMPLE}`)],
    ['UTF-16 without a BOM', utf16(SAMPLE)],
    ['big-endian UTF-16', utf16(`\uFEFF${SAMPLE}`).swap16()],
    ['big-endian UTF-16 without a BOM', utf16(SAMPLE).swap16()],
    ['the encoding of old Windows editors', Buffer.from(SAMPLE, 'latin1')],
  ])('reads a .env with %s', (_kind, content) => {
    expect(readFrom(content)).toEqual({ DATABASE_URL: 'file:café.db', PORT: '1', KEY: 'a\nb' });
  });
});

it('keeps an AUTH_SECRET that follows an indented comment', async () => {
  const text = 'PORT=1\n  # Ours\nAUTH_SECRET=kept\n';
  const project = memoryProject({ '.env': text });
  await project.must('init', { install: false });
  await project.must('make:resource', { name: 'Note', fields: 'title', scope: 'user' });
  expect(project.read('.env')).toBe(text);
});
