import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mergeThreeWay } from '../../../src/merge/three-way.js';

const RUNS = { seed: 20, numRuns: Number(process.env.STUBSMITH_TEST_RUNS ?? 250) };

type Member = [key: string, value: number];

/** For each member of the base: what a side does to it, and which new key it puts after it. */
const edits = fc.array(
  fc.record({
    action: fc.constantFrom('keep', 'keep', 'keep', 'change', 'remove'),
    add: fc.option(fc.constantFrom('p', 'q', 'r', 's', 't', 'u'), { freq: 2 }),
  }),
  { minLength: 4, maxLength: 4 },
);
type Edits = typeof edits extends fc.Arbitrary<infer T> ? T : never;

const BASE: Member[] = [
  ['a', 0],
  ['b', 0],
  ['c', 0],
  ['d', 0],
];

function edit(steps: Edits, value: number): Member[] {
  const members = steps.flatMap(({ action, add }, index): Member[] => [
    ...(action === 'remove' ? [] : [[BASE[index][0], action === 'change' ? value : 0] as Member]),
    ...(add === null ? [] : [[add, value] as Member]),
  ]);
  return [...new Map(members)];
}

const layouts = [
  (members: string[]) => `({ ${members.join(', ')} });\n`,
  (members: string[]) => `({\n${members.map((member) => `  ${member},\n`).join('')}});\n`,
  (members: string[]) => `({\n${members.map((member) => `\t${member}`).join(',\n')}\n})\n`,
  (members: string[]) =>
    `({\n  // note\n${members.map((member) => `  ${member}, // why\n`).join('')}});\n`,
];
const print = (members: Member[], layout: number) =>
  layouts[layout](members.map(([key, value]) => `${key}: ${value}`));

describe('merging random edits', () => {
  it('of an object loses no change and repeats no key, or reports a conflict', async () => {
    let clean = 0;
    const layout = fc.nat(layouts.length - 1);
    await fc.assert(
      fc.asyncProperty(
        edits,
        edits,
        fc.tuple(layout, layout, layout),
        async (mine, theirs, shapes) => {
          const [yours, ours] = [edit(mine, 1), edit(theirs, 2)];
          const { text, conflicts } = await mergeThreeWay({
            base: print(BASE, shapes[0]),
            current: print(yours, shapes[1]),
            generated: print(ours, shapes[2]),
          });
          if (conflicts.length > 0) return;
          clean++;

          const expected: Record<string, number | undefined> = {};
          for (const key of 'abcdpqrstu') {
            const [was, a, b] = [BASE, yours, ours].map((members) => new Map(members).get(key));
            expect(a === was || b === was || a === b, `${key} was changed in two ways`).toBe(true);
            expected[key] = a === was ? b : a;
          }
          const merged = new Function(`return ${text}`)();
          expect(merged).toEqual(expected);
          expect(text.match(/\w: \d/g) ?? []).toHaveLength(Object.keys(merged).length);
        },
      ),
      RUNS,
    );
    expect(clean).toBeGreaterThan(RUNS.numRuns / 10);
  });

  it.each([
    ['statements', (word: string) => `${word}();`],
    ['text', (word: string) => `:) ${word}`],
  ])('of different lines of %s keeps all of them, in order', async (_, line) => {
    const step = fc.record({
      by: fc.constantFrom('nobody', 'yours', 'ours'),
      yours: fc.boolean(),
      ours: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 6 }), async (steps) => {
        const version = (...sides: ('yours' | 'ours')[]) =>
          steps.flatMap((step, index) => [
            line(
              `line${index}.a${index}${sides.some((side) => side === step.by) ? '.edited' : ''}`,
            ),
            ...sides.filter((side) => step[side]).map((side) => line(`${side}${index}`)),
          ]);
        const { text, conflicts } = await mergeThreeWay({
          base: version().join('\n'),
          current: version('yours').join('\n'),
          generated: version('ours').join('\n'),
        });
        const lines = text.split('\n');
        expect(conflicts).toEqual([]);
        expect(lines.toSorted()).toEqual(version('yours', 'ours').sort());
        expect(lines.map((one) => /\d/.exec(one)?.[0])).toEqual(
          lines.map((one) => /\d/.exec(one)?.[0]).sort(),
        );
      }),
      RUNS,
    );
  });

  it('of a chain keeps each call that the user added, in order, and makes our change', async () => {
    const step = fc.record({
      ours: fc.constantFrom('keep', 'change', 'remove'),
      oursAdds: fc.boolean(),
      yoursAdds: fc.boolean(),
    });
    const gap = fc.constantFrom('', '\n    ');
    await fc.assert(
      fc.asyncProperty(
        fc.array(step, { minLength: 1, maxLength: 4 }),
        fc.tuple(gap, gap, gap),
        async (steps, gaps) => {
          const rule = (calls: string[], gap: string) =>
            `f({\n  a: z${['.string()', ...calls].map((call) => gap + call).join('')},\n});\n`;
          const yours = steps.flatMap(({ yoursAdds }, at) => [
            `.base${at}(0)`,
            ...(yoursAdds ? [`.mine${at}(0)`] : []),
          ]);
          const ours = steps.flatMap(({ ours, oursAdds }, at) => [
            ...(ours === 'remove' ? [] : [`.base${at}(${Number(ours === 'change')})`]),
            ...(oursAdds ? [`.new${at}(0)`] : []),
          ]);
          const { text, conflicts } = await mergeThreeWay({
            base: rule(
              steps.map((_, at) => `.base${at}(0)`),
              gaps[0],
            ),
            current: rule(yours, gaps[1]),
            generated: rule(ours, gaps[2]),
          });

          const calls = text.match(/\.\w+\(\d\)/g) ?? [];
          const isMine = (call: string) => call.startsWith('.mine');
          const nameOf = (call: string) => call.slice(0, -3);
          expect(conflicts).toEqual([]);
          expect(calls.filter((call) => !isMine(call))).toEqual(ours);
          expect(calls.filter((call) => !call.startsWith('.new')).map(nameOf)).toEqual(
            yours.map(nameOf).filter((name) => isMine(name) || ours.map(nameOf).includes(name)),
          );
        },
      ),
      RUNS,
    );
  });

  it("of blocks leaves deleted ones out, and keeps the user's side of just the clashes", async () => {
    const step = fc.record({
      yours: fc.constantFrom('keep', 'change', 'add', 'delete'),
      ours: fc.boolean(),
    });
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 5 }), async (steps) => {
        const version = (isYours: boolean, isOurs: boolean) =>
          steps
            .flatMap(({ yours, ours }, at) => {
              const edit = isYours ? yours : 'keep';
              const value = edit === 'change' ? 1 : Number(isOurs && ours) * 2;
              const added = edit === 'add' ? '  mine();\n' : '';
              return edit === 'delete'
                ? []
                : `it('${at}', () => {\n${added}  check(${value});\n});\n`;
            })
            .join('') + 'end();\n';
        const { text, conflicts, kept } = await mergeThreeWay({
          base: version(false, false),
          current: version(true, false),
          generated: version(false, true),
        });

        const clashes = steps.filter(({ yours, ours }) => yours === 'change' && ours);
        expect(conflicts).toHaveLength(clashes.length);
        expect(kept ?? text).toBe(version(true, true));
      }),
      RUNS,
    );
  });

  it('of any text never crashes, and drops no word that one side added', async () => {
    const piece = fc.constantFrom(
      ...'a b c: , ; . ( ) [ ] { } {} () = // /* */ ` ${ < >'.split(' '),
      "'",
      ' ',
      '\n',
      '\n',
      "import { a } from 'm';\n",
    );
    const insert = (pieces: string[], at: number, cut: number, added: string[]) =>
      pieces.toSpliced(at % (pieces.length + 1), cut, ...added).join('');
    const change = fc.tuple(fc.nat(30), fc.nat(2), fc.array(piece, { maxLength: 2 }));
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { maxLength: 14 }),
        change,
        change,
        async (pieces, mine, theirs) => {
          const { text } = await mergeThreeWay({
            base: pieces.join(''),
            current: insert(pieces, mine[0], mine[1], ['MINE', ...mine[2]]),
            generated: insert(pieces, theirs[0], theirs[1], ['OURS', ...theirs[2]]),
          });
          expect(text).toContain('MINE');
          expect(text).toContain('OURS');
        },
      ),
      RUNS,
    );
  });
});
