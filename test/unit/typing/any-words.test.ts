import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StubsmithError } from '../../../src/core/errors.js';
import { parseFields } from '../../../src/core/fields/parse.js';
import { readField } from '../../../src/core/fields/read.js';
import { spellField } from '../../../src/core/fields/spell.js';
import { splitFields } from '../../../src/core/fields/split.js';
import { createFieldTypes } from '../../../src/core/fields/types.js';
import { fieldTypes } from '../../../src/plugins/field-types/index.js';

const types = createFieldTypes(fieldTypes);
const read = (list: string) =>
  splitFields([list]).flatMap(
    (typed) => readField(typed, { types, stored: undefined }).field ?? [],
  );

it('reads a quoted value or default as that very text, also once we have spelt it', () => {
  const text = fc.string({ unit: fc.constantFrom(...`,:|;()[]{}"'\\ ->=?!^/a1é`), minLength: 1 });
  fc.assert(
    fc.property(text, (value) => {
      const quoted = `"${value.replace(/["\\]/g, '\\$&')}"`;
      const list = `a:enum(${quoted}):default(${quoted}),b:enum(z,${quoted})`;
      const fields = read(list);
      expect(fields).toEqual(parseFields([list], types));
      expect(read(fields.map(spellField).join())).toEqual(fields);
    }),
    { seed: 3, numRuns: 1000 },
  );
});

it("gives a field or a refusal for any mix of other tools' words, never a crash", () => {
  const words = `string enum decimal references id foreign default onDelete limit nullable visible
    array timestamps users User 8 true constructor __proto__ ( ) { } [ ] ' ! ^ ? = -> | , : : : :`;
  const unit = fc.constantFrom(...words.split(/\s+/), ' ');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 10 }), (typed) => {
      try {
        for (const { type } of read(`x:${typed}`)) expect(types.names()).toContain(type);
      } catch (error) {
        expect(error).toBeInstanceOf(StubsmithError);
        expect(error).toMatchObject({ exitCode: 2 });
      }
    }),
    { seed: 3, numRuns: 10_000 },
  );
});
