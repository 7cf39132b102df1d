import { describe, expect, it } from 'vitest';
import { addJsonKeys } from '../../../src/source/json.js';
import { addToList, removeFromList, setConfigValue } from '../../../src/source/lists.js';
import { changed } from './outcome.js';

describe('a list in a variable', () => {
  const edit = { list: { variable: 'menu' }, item: "{ href: '/posts' }" };

  it.each([
    ['const menu: Link[] = [];\n', "const menu: Link[] = [\n  { href: '/posts' },\n];\n"],
    ['const menu = [a] as const;', "const menu = [a, { href: '/posts' }] as const;"],
    [
      'const menu = [\r\n\t"a" // a\r\n] satisfies B',
      'const menu = [\r\n\t"a", // a\r\n\t{ href: "/posts" }\r\n] satisfies B',
    ],
    [
      "\uFEFFconst menu = [\n  // { href: '/posts' },\n];",
      "\uFEFFconst menu = [\n  // { href: '/posts' },\n  { href: '/posts' },\n];",
    ],
  ])('gains the item once, and loses it byte for byte: %j', async (before, after) => {
    expect(await changed(addToList('a.ts', before, edit))).toBe(after);
    expect(await addToList('a.ts', after, edit)).toEqual({ status: 'present' });
    expect(await changed(removeFromList('a.ts', after, edit))).toBe(before);
  });

  it('is impossible when it is not a literal', async () => {
    expect(await addToList('a.ts', 'const menu = load();', edit)).toMatchObject({
      status: 'impossible',
      lines: edit.item,
    });
  });
});

describe('a config', () => {
  const IMPORT = "import { slug } from './slug.js';\n\n";
  const edit = {
    list: { configKey: 'printers' },
    item: 'slug',
    imports: { './slug.js': ['slug'] },
  };

  it.each([
    ['export default defineConfig({});', 'export default defineConfig({\n  printers: [slug],\n});'],
    [
      'export default { a: 1 } satisfies C;',
      'export default { a: 1, printers: [slug] } satisfies C;',
    ],
    [
      'const printers = [a];\nconst c = f({ printers });\nexport default c;',
      'const printers = [a, slug];\nconst c = f({ printers });\nexport default c;',
    ],
    ["module.exports = { 'printers': [] };", "module.exports = { 'printers': [slug] };"],
  ])('gains an item with its import: %j', async (before, after) => {
    expect(await changed(addToList('c.ts', before, edit))).toBe(IMPORT + after);
  });

  it('loses an item with its import', async () => {
    const source = `${IMPORT}export default { printers: [slug, a] };`;
    expect(await changed(removeFromList('c.ts', source, edit))).toBe(
      'export default { printers: [a] };',
    );
  });

  it.each([
    'export default { ...shared };',
    'export default { printers: all() };',
    'export default () => ({});',
  ])('is left alone: %s', async (source) => {
    expect(await addToList('c.ts', source, edit)).toMatchObject({
      status: 'impossible',
      lines: `${IMPORT}slug`,
    });
  });

  it('gains a missing value, and keeps one that is there', async () => {
    const text = await changed(
      setConfigValue('c.ts', 'export default {\n\ta: "a",\n};', 'paths', "{\n  src: 'lib',\n}"),
    );
    expect(text).toBe('export default {\n\ta: "a",\n\tpaths: {\n\t\tsrc: "lib",\n\t},\n};');
    expect(await setConfigValue('c.ts', text, 'paths', '{}')).toEqual({ status: 'present' });
  });
});

describe('addJsonKeys', () => {
  const add = (source: string) =>
    addJsonKeys('package.json', source, 'scripts', { b: '"$&"', a: 'new' });

  it.each([
    [
      '{\n  "scripts": {\n    "a": "1",\n    "c": "2"\n  }\n}\n',
      '{\n  "scripts": {\n    "a": "1",\n    "b": "\\"$&\\"",\n    "c": "2"\n  }\n}\n',
    ],
    [
      '{ "scripts": { "z": "1", "a": "2" } }',
      '{ "scripts": { "z": "1", "a": "2", "b": "\\"$&\\"" } }',
    ],
    [
      '\uFEFF{\r\n\t"name": "x"\r\n}',
      '\uFEFF{\r\n\t"name": "x",\r\n\t"scripts": {\r\n\t\t"a": "new",\r\n\t\t"b": "\\"$&\\""\r\n\t}\r\n}',
    ],
    ['{}\n', '{\n  "scripts": {\n    "a": "new",\n    "b": "\\"$&\\""\n  }\n}\n'],
  ])('adds only what is missing to %j', async (before, after) => {
    expect(await changed(add(before))).toBe(after);
    expect(add(after)).toEqual({ status: 'present' });
  });

  it('reports a section of another kind, and a damaged file', () => {
    expect(add('{ "scripts": [] }')).toMatchObject({ status: 'impossible' });
    expect(() => add('{\n  "a": 1,\n}')).toThrow('package.json:3');
  });
});
