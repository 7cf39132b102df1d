import { describe, expect, it } from 'vitest';
import { mergeThreeWay } from '../../../src/merge/three-way.js';

type Case = [name: string, base: string, current: string, generated: string];

const object = (...members: string[]) =>
  `export const post = z.object({\n${members.map((member) => `  ${member}\n`).join('')}});\n`;
const [A, B, C] = ['a: z.string(),', 'b: z.number(),', 'c: z.boolean(),'];
const MINE = 'mine: z.date(),';
const test = (name: string, ...lines: string[]) =>
  `it('${name}', async () => {\n${lines.map((line) => `  ${line};\n`).join('')}  expect(status).toBe(200);\n});\n`;

describe('keeps both changes', () => {
  it.each<[...Case, string]>([
    [
      'two new lines at the end of a list',
      object(A),
      object(A, MINE),
      object(A, B),
      object(A, MINE, B),
    ],
    ['two new lines at its start', object(A), object(MINE, A), object(B, A), object(MINE, B, A)],
    [
      'changes to neighbouring lines',
      object(A, B),
      object('a: z.email(),', B),
      object(A, 'b: z.int(),'),
      object('a: z.email(),', 'b: z.int(),'),
    ],
    [
      'a changed line and a new one after it',
      object(A),
      object('a: z.email(),'),
      object(A, B),
      object('a: z.email(),', B),
    ],
    [
      'a new line beside a removed one',
      object(A, B),
      object(A, B, MINE),
      object(A),
      object(A, MINE),
    ],
    [
      'new lines among wrapped arguments',
      'and(\n  a,\n);',
      'and(\n  a,\n  x,\n);',
      'and(\n  a,\n  b,\n);',
      'and(\n  a,\n  x,\n  b,\n);',
    ],
    ['the same change once', object(A), object(A, B, MINE), object(A, B), object(A, B, MINE)],
    ['the same key in two places once', object(A), object(B, A), object(A, B, C), object(B, A, C)],
    [
      'a comment on top of its line',
      object(A, C),
      object(A, '// why', C),
      object(A, B, C),
      object(A, B, '// why', C),
    ],
    [
      'a moved line and a change to it',
      object(A, B, C),
      object(C, A, B),
      object(A, B, 'c: z.null(),'),
      object('c: z.null(),', A, B),
    ],
    ['a moved line and its removal', object(A, B, C), object(C, A, B), object(A, B), object(A, B)],
    [
      'items of a one-line list',
      "const k = ['a', 'b'];\n",
      "const k = ['a', 'b', 'x'];\n",
      "const k = ['b', 'c'];\n",
      "const k = ['b', 'x', 'c'];\n",
    ],
    [
      'items of an empty list',
      'f([], {});',
      "f(['x'], { x: 1 });",
      "f(['c'], { c: 2 });",
      "f(['x', 'c'], { x: 1, c: 2 });",
    ],
    [
      'an edited and a new key on one line',
      'f({ a: 1 });',
      'f({ a: 2 });',
      'f({ a: 1, b: 1 });',
      'f({ a: 2, b: 1 });',
    ],
    [
      'members of a one-line type',
      'type T = { a: 1; b: 2 };',
      'type T = { a: 1; b: 2; x: 3 };',
      'type T = { a: 1; b: 2; c: 4 };',
      'type T = { a: 1; b: 2; x: 3; c: 4 };',
    ],
    [
      'a list that the user wrapped',
      "k(['a', 'b']);",
      "k([\n  'a',\n  'b',\n  'x', // mine\n]);",
      "k(['a', 'b', 'c']);",
      "k([\n  'a',\n  'b',\n  'x', // mine\n  'c',\n]);",
    ],
    [
      'a list that we wrapped',
      "k(['a']);",
      "k(['x', 'a']);",
      "k([\n  'a',\n  'c',\n]);",
      "k([\n  'x',\n  'a',\n  'c',\n]);",
    ],
    [
      'JSON keys, with their commas',
      '{\n  "a": 1\n}\n',
      '{\n  "a": 1,\n  "x": 2\n}\n',
      '{\n  "a": 1,\n  "c": 3\n}\n',
      '{\n  "a": 1,\n  "x": 2,\n  "c": 3\n}\n',
    ],
    [
      'a new field inside a chain that the user extended',
      object(A),
      `export const post = z\n  .object({\n    ${A}\n  })\n  .refine(check);\n`,
      object(A, 'b: z.enum([\n    1,\n  ]),'),
      `export const post = z\n  .object({\n    ${A}\n    b: z.enum([\n      1,\n    ]),\n  })\n  .refine(check);\n`,
    ],
    [
      'a new route in a chain, and a change to the one after it',
      "app\n  .get('/', list({ a }))\n  .post('/', save);\n",
      "app\n  .get('/top', list({ a }))\n  .get('/', list({ a }))\n  .post('/', save);\n",
      "app\n  .get('/', list({ a, b }))\n  .post('/', save);\n",
      "app\n  .get('/top', list({ a }))\n  .get('/', list({ a, b }))\n  .post('/', save);\n",
    ],
    [
      'a copied test, and a change to the original',
      test('one', 'a()'),
      `${test('copy', 'a()')}\n${test('one', 'a()')}`,
      test('one', 'a()', 'b()'),
      `${test('copy', 'a()')}\n${test('one', 'a()', 'b()')}`,
    ],
    [
      'two new tests that share lines',
      test('a'),
      `${test('a')}\n${test('x')}`,
      `${test('a')}\n${test('b')}`,
      `${test('a')}\n${test('x')}\n${test('b')}`,
    ],
    [
      'an edit under other Prettier settings',
      "const a = f('a', (x) => {\n  one('1');\n  two();\n});\n",
      'const a = f("a", x => {\n\tone("1")\n\tmine()\n\ttwo()\n})\n',
      'const a = f("a", x => {\n\tone("2")\n\ttwo()\n})\n',
      'const a = f("a", x => {\n\tone("2")\n\tmine()\n\ttwo()\n})\n',
    ],
    [
      'generics with commas',
      'type T = {\n  a: 1;\n};',
      'type T = {\n  a: 1;\n  x: Map<A, B>;\n};',
      'type T = {\n  a: 1;\n  y: Map<C, B>;\n};',
      'type T = {\n  a: 1;\n  x: Map<A, B>;\n  y: Map<C, B>;\n};',
    ],
    [
      'rows of markup in a template',
      'h`\n<tr>\n  <td>a</td>\n</tr>\n`;',
      'h`\n<tr>\n  <td>a</td>\n  <td>\n    x\n  </td>\n</tr>\n`;',
      'h`\n<tr>\n  <td>a</td>\n  <td>\n    b\n  </td>\n</tr>\n`;',
      'h`\n<tr>\n  <td>a</td>\n  <td>\n    x\n  </td>\n  <td>\n    b\n  </td>\n</tr>\n`;',
    ],
    [
      'elements in JSX',
      'const v = (\n  <ul>\n    <li>{a}</li>\n  </ul>\n);\n',
      'const v = (\n  <ul>\n    <li>{a}</li>\n    <li>Mine, all mine</li>\n  </ul>\n);\n',
      'const v = (\n  <ul>\n    <li>{a}</li>\n    <li>{b}</li>\n  </ul>\n);\n',
      'const v = (\n  <ul>\n    <li>{a}</li>\n    <li>Mine, all mine</li>\n    <li>{b}</li>\n  </ul>\n);\n',
    ],
    [
      'prose with a stray bracket',
      '1) one\n2) two\n',
      '1) first\n2) two\n',
      '1) one\n2) second\n3) third\n',
      '1) first\n2) second\n3) third\n',
    ],
    [
      'one YAML key under two parents',
      'a:\n  n: 1\nb:\n  m: 2\n',
      'a:\n  n: 1\n  on: 1\nb:\n  m: 2\n',
      'a:\n  n: 1\nb:\n  m: 2\n  on: 1\n',
      'a:\n  n: 1\n  on: 1\nb:\n  m: 2\n  on: 1\n',
    ],
    [
      'a BOM, CRLF and no last new line',
      'a();\nb();\n',
      '\uFEFFa();\r\nx();\r\nb();',
      'a();\nb();\nc();\n',
      '\uFEFFa();\r\nx();\r\nb();\r\nc();',
    ],
  ])('%s', async (_, base, current, generated, text) => {
    expect(await mergeThreeWay({ base, current, generated })).toEqual({ text, conflicts: [] });
  });
});

describe('merges imports by name', () => {
  const file = (names: string, ...uses: string[]) =>
    `${names.startsWith('import') ? names : `import { ${names} } from 'orm';`}\n\n${uses.map((use) => `${use}();\n`).join('')}`;
  const long = (letter: string) => letter.repeat(30);

  it.each<[...Case, string]>([
    [
      'both add a name',
      file('eq', 'eq'),
      file('eq, sql', 'eq', 'sql'),
      file('and, eq', 'and', 'eq'),
      file('and, eq, sql', 'and', 'eq', 'sql'),
    ],
    [
      'both add the same name',
      file('eq', 'eq'),
      file('eq, or', 'or', 'eq'),
      file('eq, or', 'eq', 'or.x'),
      file('eq, or', 'or', 'eq', 'or.x'),
    ],
    [
      'the user has it on another line',
      file('eq', 'eq'),
      file("import { eq } from 'orm';\nimport { or } from 'orm';", 'or', 'eq'),
      file('eq, or', 'eq', 'or.x'),
      file("import { eq } from 'orm';\nimport { or } from 'orm';", 'or', 'eq', 'or.x'),
    ],
    [
      'we drop a name',
      file('eq, or', 'eq', 'or'),
      file('eq, or, sql', 'sql', 'eq', 'or'),
      file('eq', 'eq'),
      file('eq, sql', 'sql', 'eq'),
    ],
    [
      'we drop a name that the user uses',
      file('eq, or', 'eq', 'or'),
      file('eq, or', 'or.mine', 'eq', 'or'),
      file('eq', 'eq'),
      file('eq, or', 'or.mine', 'eq'),
    ],
    [
      'we drop the last import, which the user uses',
      file('or', 'a', 'or'),
      file('or', 'or.mine', 'a', 'or'),
      'a();\n',
      file('or', 'or.mine', 'a'),
    ],
    [
      'the user dropped a name that we now need',
      file('eq, or', 'or', 'eq'),
      file('eq', 'eq'),
      file('eq, or', 'or', 'eq', 'or.x'),
      file('eq, or', 'eq', 'or.x'),
    ],
    [
      'we need the value of a type',
      file('a', 'a'),
      file('a, type B', 'f<B>', 'a'),
      file('a, B', 'a', 'B'),
      file('a, B', 'f<B>', 'a', 'B'),
    ],
    [
      'types come last',
      file('b, type A', 'b<A>'),
      file('b, type A', 'x', 'b<A>'),
      file('b, c, type A', 'b<A>', 'c'),
      file('b, c, type A', 'x', 'b<A>', 'c'),
    ],
    [
      'one side is wrapped',
      file('a', 'a'),
      file("import {\n  a, // first\n  c,\n} from 'orm';", 'c', 'a'),
      file('a, b', 'a', 'b'),
      file("import {\n  a, // first\n  b,\n  c,\n} from 'orm';", 'c', 'a', 'b'),
    ],
    [
      'the result is too long for a line',
      file('a', 'a'),
      file(`a, ${long('b')}`, long('b'), 'a'),
      file(`a, ${long('c')}`, 'a', long('c')),
      file(
        `import {\n  a,\n  ${long('b')},\n  ${long('c')},\n} from 'orm';`,
        long('b'),
        'a',
        long('c'),
      ),
    ],
    [
      'both add the first import',
      'a();\n',
      file("import x from './x.js';", 'x', 'a'),
      file('b', 'a', 'b'),
      file("import { b } from 'orm';\nimport x from './x.js';", 'x', 'a', 'b'),
    ],
    [
      'the user takes a name from elsewhere',
      file('a', 'a'),
      file("import { a } from './a.js';", 'a'),
      file('a, b', 'a', 'b'),
      file("import { b } from 'orm';\nimport { a } from './a.js';", 'a', 'b'),
    ],
    [
      'we add a comment above them',
      file('a', 'a'),
      file('a, x', 'a', 'x'),
      `// Posts\n${file('a', 'a')}`,
      `// Posts\n${file('a, x', 'a', 'x')}`,
    ],
    [
      'the user adds one to a file with a header',
      '// Posts\n\na();\n',
      `// Posts\n\n${file('x', 'x', 'a')}`,
      '// All posts\n\na();\n',
      `// All posts\n\n${file('x', 'x', 'a')}`,
    ],
  ])('%s', async (_, base, current, generated, text) => {
    expect(await mergeThreeWay({ base, current, generated })).toEqual({ text, conflicts: [] });
  });
});

describe('reports a conflict', () => {
  it.each<Case>([
    [
      'one line changed in two ways',
      object('a: z.string().max(9),'),
      object('a: z.string().max(5),'),
      object('a: z.string().max(9).optional(),'),
    ],
    ['two arguments on one line', 'f(1, 2);', 'f(3, 2);', 'f(1, 4);'],
    ['two new arguments on one line', 'f(a);', 'f(a, x);', 'f(a, b);'],
    ['a changed line that we remove', object(A, B), object(A, 'b: z.int(),'), object(A)],
    ['a commented line that we remove', object(A, B), object(A, `${B} // mine`), object(A)],
    ['a removed line that we change', object(A, B), object(A), object(A, 'b: z.int(),')],
    [
      'an edit inside a block that we remove',
      test('a') + test('b'),
      test('a') + test('b', 'mine()'),
      test('a'),
    ],
    ['an edit inside lines that we remove', ') a\nb\nc\nd\n', ') a\nb\nmine\nc\nd\n', ') a\nd\n'],
    ['one item replaced in two ways', "k(['a', 'b']);", "k(['x', 'b']);", "k(['y', 'b']);"],
    ['one new key with two values', object(A), object("'b': z.date(),", A), object(A, B)],
    ['one new key on one line', 'f({ a: 1 });', 'f({ a: 1, b: 2 });', 'f({ a: 1, b: 3 });'],
    [
      'a rename to a key that the user added',
      object(A, C),
      object(A, C, 'b: z.date(),'),
      object('b: z.string(),', C),
    ],
    [
      'one new function with two bodies',
      'a();\n',
      'function f() {}\na();\n',
      'a();\nconst f = 1;\n',
    ],
    [
      'one new name from two modules',
      'a();\n',
      "import { b } from 'x';\nb(1);\na();\n",
      "import { b } from 'y';\na();\nb();\n",
    ],
    [
      'an import of a name that the user declares',
      'a();\n',
      'const b = 1;\na();\n',
      "import { b } from 'y';\na();\nb();\n",
    ],
    ['white space inside a string', "f('a b');", "f('a  b');", "f('a c');"],
  ])('%s', async (_, base, current, generated) => {
    const { text, conflicts } = await mergeThreeWay({ base, current, generated });
    expect(conflicts).not.toEqual([]);
    expect(text).toMatch(/^<{7} yours\n[^]*^={7}\n[^]*^>{7} generated\n/m);
  });

  it("with both sides, at its line in the user's file, and merges the rest", async () => {
    const crlf = (text: string) => text.replaceAll('\n', '\r\n');
    const merged = await mergeThreeWay({
      base: object(A, B),
      current: crlf(object(A, 'b: z.int(),')),
      generated: object(C, A, 'b: z.bigint(),'),
    });
    expect(merged.conflicts).toEqual([
      { line: 3, yours: '  b: z.int(),', generated: '  b: z.bigint(),' },
    ]);
    expect(merged.text).toBe(
      crlf(
        object(
          C,
          `${A}\n<<<<<<< yours`,
          'b: z.int(),\n=======',
          'b: z.bigint(),\n>>>>>>> generated',
        ),
      ),
    );
  });
});
