import { describe, expect, it } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import type { Table } from '../../../src/core/table.js';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import { decimal, required, string, table, unique, type Kind } from '../../support/tables.js';

const indexed = (kind: Kind) =>
  table('posts', [required('slug', kind)], { indexes: [unique('one_slug', 'slug')] });
const many = (count: number, kind: Kind) =>
  table(
    'posts',
    Array.from({ length: count }, (_, position) => required(`field_${position}`, kind)),
  );

describe('checkTable', () => {
  it.each<[DialectName, string, Table, Table]>([
    ['mysql', "can't index posts.slug", indexed('text'), indexed(string())],
    ['mysql', "can't index posts.slug", indexed('json'), indexed('uuid')],
    ['mysql', 'too long for an index', indexed(string(769)), indexed(string(768))],
    ['mysql', 'MySQL allows 65535', many(65, string()), many(64, string())],
    ['mysql', 'MySQL allows 65535', many(1, string(16_383)), many(1, string(16_382))],
    ['mysql', 'MySQL allows 8107', many(41, string(50)), many(40, string(50))],
    ['mysql', 'MySQL allows 8107', many(56, 'uuid'), many(55, 'uuid')],
    ['mysql', 'decimal(66,2)', many(1, decimal(66, 2)), many(1, decimal(65, 30))],
    ['mysql', 'too long for MySQL', table('é'.repeat(65), []), table('é'.repeat(64), [])],
    ['postgres', 'too long for PostgreSQL', table('é'.repeat(32), []), table('é'.repeat(31), [])],
    [
      'postgres',
      '"xmin"',
      table('boxes', [required('xmin', 'float')]),
      table('boxes', [required('x_min', 'float')]),
    ],
    ['sqlite', 'sqlite_files', table('sqlite_files', []), table('sqlites', [])],
  ])(
    'on %s says "%s", and takes the nearest table that fits',
    (name, message, refused, fitting) => {
      const { checkTable } = dialects[name];
      expect(() => checkTable(refused)).toThrow(
        expect.objectContaining({
          exitCode: 2,
          message: expect.stringContaining(message),
          hint: expect.any(String),
        }),
      );
      expect(() => checkTable(fitting)).not.toThrow();
    },
  );
});
