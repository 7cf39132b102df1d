import { format } from 'prettier';
import { describe, expect, it } from 'vitest';
import { mergeThreeWay } from '../../../src/merge/three-way.js';
import { withIndependentChanges } from '../../../src/merge/independent.js';

const tidy = (text: string) => format(text, { parser: 'typescript', printWidth: 200 });
const rules = (rule: string) => `const fields = {\n  ${rule},\n  other: z.int(),\n};\n`;
const mergeRules = (base: string, current: string, generated: string) =>
  mergeThreeWay({ base: rules(base), current: rules(current), generated: rules(generated) });

describe('calls that the user added to a chain', () => {
  const T = 'title: z.string()';

  it.each([
    ['a changed call', '.max(8)', '.max(8).refine(ok)', '.max(9)', '.max(9).refine(ok)'],
    ['a changed call after them', '.max(8)', '.trim().max(8)', '.max(9)', '.trim().max(9)'],
    ['a removed call', '.min(1).max(8)', '.min(1).trim().max(8)', '.max(8)', '.trim().max(8)'],
    ['a new wrapper', '.max(8)', '.max(8).trim()', '.max(9).nullish()', '.max(9).trim().nullish()'],
    [
      'a new check',
      '.min(1)',
      '.min(1).transform(f)',
      '.min(1).max(9)',
      '.min(1).max(9).transform(f)',
    ],
    [
      'a replaced call',
      '.optional()',
      '.trim().optional().refine(ok)',
      '.nullish()',
      '.trim().refine(ok).nullish()',
    ],
    [
      'the same new call',
      '.max(8)',
      '.max(8).optional()',
      '.max(9).optional()',
      '.max(9).optional()',
    ],
    ['a second call of one name', '.max(8)', '.max(8).max(5)', '.max(9)', '.max(9).max(5)'],
    [
      'other wrapping, and a comment',
      '.max(8)',
      '\n    // why\n    .max(8)\n    .refine((text) => {\n      return ok(text);\n    })',
      '.max(9).nullish()',
      '\n// why\n.max(9).refine((text) => {\nreturn ok(text);\n}).nullish()',
    ],
    [
      'a change in the same argument',
      '.or(z.int().max(8))',
      '.or(z.int().max(8).refine(ok))',
      '.or(z.int().max(9))',
      '.or(z.int().max(9).refine(ok))',
    ],
    [
      'a list that both changed',
      '.in([1, 2])',
      '.in([1, 2, 3]).trim()',
      '.in([2])',
      '.in([2, 3]).trim()',
    ],
  ])('stay beside %s', async (_, base, current, generated, merged) => {
    const { text, conflicts } = await mergeRules(T + base, T + current, T + generated);

    expect(conflicts).toEqual([]);
    expect(await tidy(text)).toBe(await tidy(rules(T + merged)));
  });

  it('stay beside a change to the first call', async () => {
    const { text } = await mergeRules(
      "a: text('a', { length: 8 }).notNull()",
      "a: text('a', { length: 8 }).$type<Map<A, B>>().notNull()",
      "a: text('a', { length: 9 })",
    );

    expect(text).toBe(rules("a: text('a', { length: 9 }).$type<Map<A, B>>()"));
  });

  it.each([
    ['another type', `${T}.max(8)`, `${T}.max(8).trim()`, 'title: z.int()'],
    ['another field', `${T}.max(8)`, `${T}.max(8).trim()`, 'body: z.string().max(9)'],
    ['a call that both changed', `${T}.max(8)`, `${T}.max(5).trim()`, `${T}.max(9)`],
    ['a call that both added', T, `${T}.max(5)`, `${T}.max(9)`],
    ['a call on a value', 'a: post.a', 'a: post.a.trim()', 'a: post.a.toISOString()'],
    ['a removed call that holds one', `${T}.or(a())`, `${T}.or(a().b()).trim()`, T],
  ])('clash with %s, and are kept on their side', async (_, base, current, generated) => {
    const { conflicts, kept } = await mergeRules(base, current, generated);

    expect(conflicts).toHaveLength(1);
    expect(kept).toBe(rules(current));
  });
});

describe('a block that the user deleted', () => {
  const block = (opening: string, closing: string) => (line: string) =>
    `${opening}\n  const row = await make();\n  ${line};\n${closing}\n`;
  const suite = block("describe('POST', () => {", '});');
  const helper = block('export async function helper() {', '}');
  const other = block("describe('GET', () => {", '});');

  it.each([
    ['a suite', suite],
    ['a test with a table', block("it.each([1, 2])('takes %s', async () => {", '});')],
    ['a function', helper],
    ['a condition', block('if (isOn) {', '}')],
  ])('stays deleted, with no import for it: %s', async (_, deleted) => {
    const merged = await mergeThreeWay({
      base: `import { a } from 'm';\n\n${deleted('a(1)')}\n${other('a(1)')}`,
      current: `import { a } from 'm';\n\n${other('a(1)')}`,
      generated: `import { a, b } from 'm';\n\n${deleted('b(1)')}\n${other('a(2)')}`,
    });

    expect(merged).toEqual({ text: `import { a } from 'm';\n\n${other('a(2)')}`, conflicts: [] });
  });

  it('stays deleted where it was a route in a chain', async () => {
    const route = (method: string, line: string) =>
      `\n  .${method}('/', () => {\n    ${line};\n  })`;
    const app = (...routes: string[]) => `const app = new Hono()${routes.join('')};\n`;

    const merged = await mergeThreeWay({
      base: app(route('get', 'a()'), route('post', 'a()')),
      current: app(route('get', 'mine();\n    a()')),
      generated: app(route('get', 'a(1)'), route('post', 'a(1)')),
    });

    expect(merged).toEqual({ text: app(route('get', 'mine();\n    a(1)')), conflicts: [] });
  });

  it("doesn't pass our change to the test that took its place", async () => {
    const current = `it('is mine', () => {\n  expect(sum(1, 2)).toBe(3);\n});\n`;

    const merged = await mergeThreeWay({
      base: suite('a()'),
      current,
      generated: suite('a();\n  b()'),
    });

    expect(merged).toEqual({ text: current, conflicts: [] });
  });

  it('comes back if it is a declaration that our new code needs', async () => {
    const { text } = await mergeThreeWay({
      base: `const limit = 1;\n${helper('a(limit)')}${other('a()')}`,
      current: other('a()'),
      generated: `const limit = 1;\n${helper('b(limit)')}${other('helper()')}`,
    });

    expect(text).toBe(`const limit = 1;\n${helper('b(limit)')}${other('helper()')}`);
  });

  it.each([
    ['into another block', suite, other(suite('a()')), false],
    [
      'to a file that it is imported from',
      helper,
      `import { helper } from './h.js';\n\n${other('helper()')}`,
      false,
    ],
    ['to any other file', helper, other('c()'), true],
  ])('is a conflict if it was only moved: %s', async (_, moved, current, isElsewhere) => {
    const { conflicts } = await mergeThreeWay({
      base: moved('a()') + other('c()'),
      current,
      generated: moved('b()') + other('c()'),
      isDeclaredElsewhere: () => isElsewhere,
    });

    expect(conflicts).not.toEqual([]);
  });
});

describe('the changes that no clash bears on', () => {
  const file = (names: string, ...statements: string[]) =>
    `import { ${names} } from 'm';\n\n${statements.join('\n\n')}\n`;
  const fn = (name: string, value: string) =>
    `/** Why. */\nfunction ${name} {\n  return ${value};\n}`;

  it('leave out what the clashing statement uses, and what uses it', () => {
    const [low, high] = [fn('low()', 'a'), fn('high()', 'middle()')];
    const base = file('a', low, fn('middle()', 'low()'), high, fn('apart()', '1'));

    const text = withIndependentChanges({
      base,
      yours: base.replace('return low()', 'return low() + 1'),
      ours: file(
        'b, c',
        'const fresh = b;',
        fn('low(n)', 'fresh + n'),
        fn('middle(n)', 'low(n)'),
        fn('high()', 'middle(1)'),
        fn('apart()', 'c'),
      ),
    });

    expect(text).toBe(file('a, c', low, fn('middle()', 'low()'), high, fn('apart()', 'c')));
  });
});
