import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { JsonValue, OnDelete, Rename, Table } from '../../../src/core/table.js';
import { dialects } from '../../../src/plugins/dialects/index.js';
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

    it.each(Array.from({ length: RUNS }, (_, seed) => seed))(
      'keep every row, and end as a new database would (seed %i)',
      async (seed) => {
        let current: Shape = { fields: [null, null, null, null], onDelete: null, renamed: false };
        await db.moveTo(tablesOf(current));
        await db.insert('posts', {}, {});
        await db.insert('comments', { owner_id: 2 });

        for (const next of fc.sample(shape, { seed, numRuns: 8, unbiased: true })) {
          const failure = await db
            .moveTo(tablesOf(next), { renames: renamesBetween(current, next) })
            .then(
              () => undefined,
              (error) => error,
            );
          // Text such as 'true' or '1.00' is no integer, and the migration must say so.
          if (/has a value that is no/.test(`${failure}`)) {
            expect(next.fields[0] && current.fields[0]?.type).toBe(6);
            expect(await db.rows(tableName(current))).toHaveLength(2);
            return;
          }
          if (failure) throw failure;
          current = next;
          expect(await db.rows(tableName(current))).toHaveLength(2);
          expect(await db.rows('comments')).toEqual([{ id: 1, owner_id: 2 }]);
        }
        const reached = await db.structure();
        await db.startAfresh();
        await db.moveTo(tablesOf(current));
        expect(reached).toEqual(await db.structure());
      },
    );
  });
});
