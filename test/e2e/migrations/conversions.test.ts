import { describe, expect, it } from 'vitest';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import { isAvailable } from '../../support/databases.js';
import { NO_COLUMN, useMigratedDatabase } from '../../support/migrated-database.js';
import { decimal, oneOf, optional, string, table, type Kind } from '../../support/tables.js';

const MOMENT = '2041-02-28T23:59:59.600Z';
const UUID = '3f2b8c1e-7d4a-4e9b-8a6f-0c5d2e1b9a77';

const exact: [from: Kind, to: Kind, stored: unknown, read: unknown][] = [
  [string(5), string(50), 'größe', 'größe'],
  [string(5), 'text', '😀', '😀'],
  [oneOf('a', 'b'), string(5), 'b', 'b'],
  ['text', 'json', '123', '123'],
  [string(), 'json', 'null', 'null'],
  [string(), 'json', 'a "b" \\', 'a "b" \\'],
  ['json', 'text', [1], '[1]'],
  ['integer', string(), -12, '-12'],
  ['integer', 'bigint', -12, '-12'],
  ['integer', 'float', 12, 12],
  ['integer', decimal(12, 2), -12, '-12.00'],
  ['integer', 'morphKey', 12, 12],
  ['bigint', 'text', '9007199254740993', '9007199254740993'],
  ['bigint', decimal(25, 1), '9007199254740993', '9007199254740993.0'],
  [decimal(18, 2), decimal(22, 4), '-1234567890123456.78', '-1234567890123456.7800'],
  [decimal(6, 2), 'float', '1.25', 1.25],
  [decimal(6, 2), string(), '1.50', '1.50'],
  ['float', string(), 1.5, '1.5'],
  ['float', string(), 2, '2'],
  ['boolean', string(), false, 'false'],
  ['boolean', 'text', true, 'true'],
  ['boolean', 'integer', true, 1],
  ['boolean', decimal(3, 1), true, '1.0'],
  ['date', 'datetime', '2041-02-28', new Date('2041-02-28T00:00:00Z')],
  ['date', string(), '2041-02-28', '2041-02-28'],
  ['time', string(), '01:02:03', '01:02:03'],
  ['datetime', string(), new Date(MOMENT), MOMENT],
  ['uuid', string(), UUID, UUID],
];

const narrowing: typeof exact = [
  ['text', string(3), 'ö😀cdef', 'ö😀c'],
  ['integer', string(2), 1234, '12'],
  ['text', oneOf('a', 'b'), 'a', 'a'],
  ['text', oneOf('a', 'b'), 'A'.repeat(300), null],
  ['integer', oneOf('1', '2'), 2, '2'],
  [string(), 'integer', '-12', -12],
  [string(), 'bigint', '9223372036854775807', '9223372036854775807'],
  [string(), decimal(6, 2), '1.5', '1.50'],
  [string(), 'float', '1.5e3', 1500],
  [string(), 'boolean', 'true', true],
  [string(), 'boolean', '0', false],
  [string(), 'date', '2040-02-29', '2040-02-29'],
  [string(), 'time', '23:59:59', '23:59:59'],
  [string(), 'datetime', MOMENT, new Date(MOMENT)],
  [string(), 'uuid', UUID.toUpperCase(), UUID],
  ['bigint', 'integer', '-2147483648', -2147483648],
  [decimal(18, 3), decimal(18, 2), '-123456789012345.995', '-123456789012346.00'],
  [decimal(6, 3), decimal(6, 2), '-0.004', '0.00'],
  [decimal(6, 3), decimal(6, 1), '0.050', '0.1'],
  [decimal(6, 2), 'integer', '2.50', 3],
  ['float', 'integer', 2.5, 3],
  ['float', 'bigint', -7.2, '-7'],
  ['float', decimal(6, 2), 0.125, '0.13'],
  ['float', decimal(6, 2), -0.001, '0.00'],
  ['integer', 'boolean', 1000, true],
  [decimal(3, 2), 'boolean', '0.00', false],
  ['datetime', 'date', new Date(MOMENT), '2041-02-28'],
  ['datetime', 'time', new Date(MOMENT), '23:59:59'],
];

const unfit: [from: Kind, to: Kind, stored: unknown][] = [
  [string(), 'integer', '12 apples'],
  [string(), 'integer', ''],
  [string(), 'integer', '1.5'],
  [string(), 'integer', '2147483648'],
  [string(), 'bigint', '9223372036854775808'],
  [string(), decimal(4, 2), '1.234'],
  [string(), 'float', 'NaN'],
  [string(), 'boolean', 'maybe'],
  [string(), 'date', '2041-02-30'],
  [string(), 'date', 'today'],
  [string(), 'time', '25:00:00'],
  [string(), 'datetime', 'now'],
  [string(), 'uuid', 'abc'],
  ['bigint', 'integer', '2147483648'],
  ['integer', decimal(4, 2), 100],
  [decimal(5, 3), decimal(4, 2), '99.995'],
  ['float', 'integer', 1e12],
];

describe.each(Object.values(dialects))('changes of type on $label', ({ name }) => {
  describe.skipIf(!isAvailable(name))('with a real database', () => {
    const db = useMigratedDatabase(name);

    async function convertAll(cases: typeof exact) {
      const key = (position: number) => `column_${position}`;
      const side = (end: 0 | 1) => [
        table(
          'samples',
          cases.map((item, position) => optional(key(position), item[end])),
        ),
      ];
      const row = (end: 2 | 3) =>
        Object.fromEntries(cases.map((item, position) => [key(position), item[end]]));
      await db.moveTo(side(0));
      await db.insert('samples', row(2), {});
      const plan = await db.moveTo(side(1));

      const nulls = Object.fromEntries(cases.map((_, position) => [key(position), null]));
      expect(await db.rows('samples')).toEqual([
        { id: 1, ...row(3) },
        { id: 2, ...nulls },
      ]);
      return plan?.losses;
    }

    it('widens a column with no loss', async () => {
      expect(await convertAll(exact)).toEqual([]);
    });

    it('names each narrowing as a loss, and converts what it can', async () => {
      expect(await convertAll(narrowing)).toHaveLength(narrowing.length);
    });

    it.each(unfit)(
      'stops at a value that does not fit: %j to %j with %j',
      async (from, to, stored) => {
        await db.moveTo([table('samples', [optional('data', from)])]);
        await db.insert('samples', { data: stored });
        const after = [table('samples', [optional('data', to), optional('added', 'integer')])];

        await expect(db.moveTo(after)).rejects.toThrow(
          /samples\.data has a value|ALTER COLUMN "data" TYPE/,
        );
        expect(await db.rows('samples')).toEqual([{ id: 1, data: stored }]);
        await expect(db.query('select added from samples')).rejects.toThrow(NO_COLUMN);
      },
    );

    it('changes between unrelated types only where there are no values', async () => {
      await db.moveTo([table('samples', [optional('data', 'date')])]);
      await db.insert('samples', { data: '2041-02-28' });
      const after = [table('samples', [optional('data', 'integer')])];
      expect(() => db.plan(after)).toThrow("can't be converted from date to integer");
      await expect(db.moveTo(after, { yes: true })).rejects.toThrow(/no values in data/);

      await db.query('update samples set data = null');
      await db.migrate();
      await db.query('update samples set data = 5');
      expect(await db.query('select data from samples')).toEqual([{ data: 5 }]);
    });
  });
});
