import { describe, expect, it } from 'vitest';
import type { MigrationRequest } from '../../../src/core/data-target.js';
import type { SqlTable } from '../../../src/core/sql-table.js';
import { mysql } from '../../../src/sql/dialects/mysql/index.js';
import { postgres } from '../../../src/sql/dialects/postgres/index.js';
import { sqlite } from '../../../src/sql/dialects/sqlite/index.js';
import { diffSchema } from '../../../src/sql/migrations/diff-schema.js';
import { optional, table } from '../../support/tables.js';

const posts = table('posts', [optional('title', 'text')]);

describe.each([sqlite, postgres, mysql])(
  'the engine for $label, with no data target',
  ({ sql }) => {
    function change(tables: SqlTable[], request: Partial<MigrationRequest>) {
      const migrated = { tables, history: () => [], generateCommand: 'their-tool migrate' };
      const asked = { name: 'step', before: [], after: [], renames: [], ...request };
      return diffSchema(migrated, asked, sql).change;
    }
    const [made] = change([], { after: [posts] }).tables;

    it('goes on from the tables that its last change left, and keeps what they were read from', () => {
      const origin = { comment: 'theirs' };
      const next = change([{ ...made!, origin }], {
        before: [posts],
        after: [table('articles', [optional('title', 'text'), optional('rank', 'integer')])],
        renames: [{ kind: 'table', from: 'posts', to: 'articles' }],
      });

      expect(sql.statements(next)).toEqual([
        expect.stringMatching(/^ALTER TABLE .posts. RENAME TO .articles.;$/),
        expect.stringMatching(/^ALTER TABLE .articles. ADD COLUMN .rank. int/),
      ]);
      expect(next.tables).toMatchObject([{ name: 'articles', origin }]);
    });

    it("names the data target's command as the way out", () => {
      const indexes = [{ name: 'theirs', columns: ['title'], unique: false }];
      expect(() =>
        change([{ ...made!, indexes }], { before: [posts], after: [table('posts', [])] }),
      ).toThrow(expect.objectContaining({ hint: expect.stringContaining('their-tool migrate') }));
    });
  },
);
