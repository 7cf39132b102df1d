import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { JsonValue, OnDelete, Rename, Table } from '../../../src/core/table.js';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import { hasUrl } from '../../support/databases.js';
import { useMigratedDatabase } from '../../support/migrated-database.js';
import {
  decimal,
  index,
  link,
  oneOf,
  optional,
  required,
  string,
  table,
  value,
  type Kind,
} from '../../support/tables.js';

const RUNS = Number(process.env.STUBSMITH_TEST_RUNS ?? 2);

/** Families of types, each with values that every type of the family can take. */
const FAMILIES: [Kind, JsonValue][][] = [
  [
    ['integer', 1],
    ['bigint', '1'],
    ['float', 1],
    [decimal(9, 2), '1.00'],
    [decimal(4, 0), '1'],
    ['boolean', true],
    [string(20), '1'],
  ],
  [
    [string(3), 'abc'],
    [string(40), "it's"],
    ['text', 'a\\b'],
    [oneOf('abc', 'x'), 'x'],
    [oneOf('x', 'y'), 'y'],
  ],
  [
    ['date', '2041-02-28'],
    ['datetime', '2041-02-28T01:02:03.456Z'],
  ],
  [['json', { a: ["'"] }]],
];

/** The place of `string(20)` in the first family. */
const NUMBER_AS_TEXT = 6;

const field = fc.record({
  type: fc.nat(6),
  nullable: fc.boolean(),
  hasDefault: fc.boolean(),
  indexed: fc.boolean(),
  renamed: fc.boolean(),
});
const shape = fc.record({
  fields: fc.tuple(...FAMILIES.map(() => fc.option(field, { freq: 4 }))),
  onDelete: fc.option(fc.constantFrom<OnDelete>('cascade', 'restrict', 'set null'), { freq: 4 }),
  renamed: fc.boolean(),
});
type Shape = typeof shape extends fc.Arbitrary<infer T> ? T : never;

const tableName = ({ renamed }: Shape) => (renamed ? 'articles' : 'posts');
const columnName = (position: number, renamed: boolean) =>
  `${renamed ? 'other' : 'field'}_${position}`;

function tablesOf(current: Shape): Table[] {
  const name = tableName(current);
  const fields = current.fields.flatMap((item, position) => {
    if (!item) return [];
    const family = FAMILIES[position]!;
    const [kind, data] = family[item.type % family.length]!;
    const more = {
      nullable: item.nullable,
      zero: value(data),
      default: item.hasDefault ? value(data) : undefined,
    };
    const column = required(columnName(position, item.renamed), kind, more);
    const indexed = item.indexed && kind !== 'text' && kind !== 'json';
    return [{ column, indexes: indexed ? [index(`${name}_${column.name}_idx`, column.name)] : [] }];
  });
  const columns = fields.map(({ column }) => column);
  const parent = current.onDelete
    ? table(
        name,
        [...columns, optional('parent_id', 'integer')],
        ...fields,
        link(`${name}_parent`, 'parent_id', name, current.onDelete),
      )
    : table(name, columns, ...fields);
  return [
    parent,
    table(
      'comments',
      [required('owner_id', 'integer')],
      link('owner', 'owner_id', name, 'cascade'),
    ),
  ];
}

function renamesBetween(from: Shape, to: Shape): Rename[] {
  const columns = from.fields.flatMap((was, position): Rename[] => {
    const is = to.fields[position];
    if (!was || !is) return [];
    return [
      {
        kind: 'column',
        table: tableName(to),
        from: columnName(position, was.renamed),
        to: columnName(position, is.renamed),
      },
    ];
  });
  return [{ kind: 'table', from: tableName(from), to: tableName(to) }, ...columns];
}

describe.each(Object.values(dialects))('random changes on $label', ({ name }) => {
  describe.skipIf(!hasUrl(name))('with a real database', () => {
    const db = useMigratedDatabase(name);

    /** Goes through the shapes with rows in place. Returns how many steps stopped at a value. */
    async function goThrough(shapes: Shape[]): Promise<number> {
      let current: Shape = { fields: [null, null, null, null], onDelete: null, renamed: false };
      let stops = 0;
      await db.moveTo(tablesOf(current));
      await db.insert('posts', {}, {});
      await db.insert('comments', { owner_id: 2 });

      for (const next of shapes) {
        try {
          await db.moveTo(tablesOf(next), { renames: renamesBetween(current, next) });
        } catch (error) {
          // Text such as 'true' or '1.00' is no integer, and the migration must say so.
          const was = current.fields[0];
          if (was?.type !== NUMBER_AS_TEXT || !/has a value that is no/.test(`${error}`))
            throw error;
          expect(await db.rows(tableName(current))).toHaveLength(2);
          // The user mends the values, and the same migration then goes through.
          await db.query(
            `update "${tableName(current)}" set "${columnName(0, was.renamed)}" = '1'`,
          );
          await db.migrate();
          stops += 1;
        }
        current = next;
        expect(await db.rows(tableName(current))).toHaveLength(2);
        expect(await db.rows('comments')).toEqual([{ id: 1, owner_id: 2 }]);
      }
      const reached = await db.structure();
      await db.startAfresh();
      await db.moveTo(tablesOf(current));
      expect(reached).toEqual(await db.structure());
      return stops;
    }

    it.each(Array.from({ length: RUNS }, (_, seed) => seed))(
      'keep every row, and end as a new database would (seed %i)',
      async (seed) => {
        await goThrough(fc.sample(shape, { seed, numRuns: 8, unbiased: true }));
      },
    );

    it('stop at a value that does not fit, and go on once it is mended', async () => {
      const ofType = (type: number, renamed = false): Shape => ({
        fields: [
          { type, renamed, nullable: false, hasDefault: false, indexed: true },
          null,
          null,
          null,
        ],
        onDelete: 'cascade',
        renamed,
      });
      const [integer, withCents] = [0, 3];
      const shapes = [
        ofType(withCents),
        ofType(NUMBER_AS_TEXT),
        ofType(integer, true),
        ofType(withCents),
      ];
      expect(await goThrough(shapes)).toBe(1);
    });
  });
});
