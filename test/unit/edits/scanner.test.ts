import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addEntry } from '../../../src/merge/entries.js';
import { parseStatements } from '../../../src/source/outline.js';
import { scanStatements } from '../../../src/source/scanner.js';
import { tokenize } from '../../../src/source/syntax/tokens.js';
import { changed } from './outcome.js';

const scan = (source: string) => scanStatements(source, tokenize(source));
const SEED = 3;

const LINES = [
  "import { Hono } from 'hono' ;",
  'import a , { type B , c as d , } from "./a.js"',
  "import type { E } from './e.js' ;",
  "import * as f from 'f'",
  "import 'g' ;",
  "export * from './h.js' ;",
  'export const api = new Hono < E > ( ) ;',
  'const other = express . Router ( )',
  "routes . route ( '/a' , a ) ;",
  "routes . delete ( '/b' , guard ( d , 'x' ) , f . g , )",
  "// routes.route('/c', c);",
  '/* größe */',
  '',
];
const files = fc
  .array(fc.constantFrom(...LINES), { maxLength: 6 })
  .map((lines) => ['const routes = new Hono ( ) ;', ...lines].join('\n'));

describe('the fast scanner', () => {
  it('gives the same edit as ts-morph', async () => {
    const entry = { text: "routes.route('/posts', posts);", imports: { './posts.js': ['posts'] } };
    await fc.assert(
      fc.asyncProperty(files, async (source) => {
        expect(scan(source)).toEqual(await parseStatements('a.ts', source));
        // The scanner gives up on a number, which changes nothing else about the edit.
        const slow = source.replace('Hono ( )', 'Hono (1)');
        expect(scan(slow)).toBeUndefined();
        const fast = await changed(addEntry('a.ts', source, entry));
        expect(await changed(addEntry('a.ts', slow, entry))).toBe(
          fast.replace('Hono ( )', 'Hono (1)'),
        );
      }),
      { seed: SEED, numRuns: 30 },
    );
  });

  it('accepts no damaged file that ts-morph reads differently', async () => {
    const word = fc.constantFrom(
      ...LINES.join(' ').split(' '),
      '\n',
      "'",
      '/*',
      'class',
      'default',
    );
    const damaged = fc
      .tuple(files, fc.nat(60), fc.nat(2), fc.array(word, { maxLength: 1 }))
      .map(([source, at, cut, added]) =>
        source
          .split(' ')
          .toSpliced(at, cut, ...added)
          .join(' '),
      );
    const numRuns = Number(process.env.STUBSMITH_TEST_RUNS ?? 200);
    const accepted = fc.sample(damaged, { seed: SEED, numRuns }).filter(scan);
    expect(accepted.length).toBeGreaterThan(20);
    for (const source of accepted) {
      expect(await parseStatements('a.ts', source).catch(String), source).toEqual(scan(source));
    }
  });
});
