import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { unifiedDiff } from '../../../src/tree/diff.js';
import { decode, encode, normalize, readJson, restyle } from '../../../src/core/text.js';
import { project } from './project.js';

const TEXT = '// größe €\r\nexport {};\r\n';

describe('decode', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a BOM', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-16LE with a BOM', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16BE with a BOM', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
    ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(TEXT.replace('€', '\x80'), 'latin1')],
  ])('reads %s, and adds to it in the same encoding', (_, bytes) => {
    expect(normalize(decode(bytes))).toBe('// größe €\nexport {};\n');
    const longer = encode(`${decode(bytes)}// é`, bytes, 'a.ts');
    expect(longer.subarray(0, bytes.length)).toEqual(bytes);
    expect(decode(longer)).toBe(`${decode(bytes)}// é`);
  });

  it('loses no byte of any file', () => {
    const byte = fc.oneof(fc.constantFrom(0, 0xfe, 0xff, 0xd8), fc.nat(255));
    fc.assert(
      fc.property(fc.array(byte), (values) => {
        const bytes = Buffer.from(values);
        return encode(decode(bytes), bytes, 'a').equals(bytes);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('refuses a letter that a legacy file cannot hold', () => {
    expect(() => encode('é 名', Buffer.from([0xe9]), 'a.ts')).toThrow(/a\.ts.*legacy.*名/);
  });
});

describe('restyle', () => {
  it('gives text the BOM and line endings of another', () => {
    expect(restyle('a\nb\n', '\uFEFFx\r\n')).toBe('\uFEFFa\r\nb\r\n');
    expect(restyle('a\nb\n', 'x')).toBe('a\nb\n');
  });

  it('keeps each ending of a file that mixes them', () => {
    expect(restyle('a\nnew\nb\nc\n', 'a\r\nb\nc\r\n')).toBe('a\r\nnew\r\nb\nc\r\n');
  });
});

describe('readJson', () => {
  const read = (text: string) => readJson(project({ 'a.json': text }).tree(), 'a.json');

  it('reads past a BOM, and gives undefined for a missing file', () => {
    expect(read('\uFEFF{ "a": 1 }\r\n')).toEqual({ a: 1 });
    expect(readJson(project().tree(), 'a.json')).toBeUndefined();
  });

  it.each([
    ['{\n  "a": 1,\n  "b": oops\n}', 'a.json:3 is not valid JSON'],
    ['{\n  "a": [],\n}\n', 'a.json:3 is not valid JSON'],
    ['{\n  "a": {}\n  "b": 1\n}', 'a.json:3 is not valid JSON'],
    ['{\n  "a": [\n', 'a.json:2 is not valid JSON'],
    ['', 'a.json:1 is not valid JSON'],
    ['{\n<<<<<<< HEAD\n"a": 1\n=======\n>>>>>>> b\n}', 'a.json:2 holds conflict markers'],
  ])('names the line of the damage in %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});

describe('unifiedDiff', () => {
  it('shows a change, whatever the line endings', async () => {
    expect(await unifiedDiff('a.ts', 'a\r\nb\r\n', 'a\r\nc\r\n')).toBe(
      '--- a/a.ts\n+++ b/a.ts\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n',
    );
  });

  it('shows a new file, and nothing for no change', async () => {
    expect(await unifiedDiff('a.ts', undefined, 'a\n')).toBe(
      '--- /dev/null\n+++ b/a.ts\n@@ -0,0 +1,1 @@\n+a\n',
    );
    expect(await unifiedDiff('a.ts', 'a', 'a')).toBe('');
  });
});
