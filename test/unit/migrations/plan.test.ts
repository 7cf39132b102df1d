import { describe, expect, it } from 'vitest';
import { code } from '../../../src/core/code.js';
import type { MigrationRequest } from '../../../src/core/data-target.js';
import type { Files } from '../../../src/core/files.js';
import type { Snapshot } from '../../../src/targets/data/drizzle/migrations/snapshot.js';
import type { Table } from '../../../src/core/table.js';
import { dialects, flavors } from '../../../src/targets/data/drizzle/dialects/index.js';
import { readMigrations } from '../../../src/targets/data/drizzle/migrations/journal.js';
import { planMigration } from '../../../src/targets/data/drizzle/migrations/plan.js';
import {
  index,
  link,
  oneOf,
  optional,
  required,
  string,
  table,
  value,
} from '../../support/tables.js';

const JOURNAL = 'drizzle/meta/_journal.json';
const title = required('title', string());
const posts = table('posts', [title]);
const ranked = table('posts', [title, optional('rank', 'integer')], {
  indexes: [index('by_rank', 'rank')],
});
const comments = table(
  'comments',
  [required('post_id', 'integer')],
  link('post', 'post_id', 'posts'),
);

function project(dialect = dialects.sqlite) {
  const texts = new Map<string, string>();
  const files: Files = {
    read: (path) => texts.get(path),
    exists: (path) => texts.has(path),
    list(folder) {
      const inside = [...texts.keys()].filter((path) => path.startsWith(`${folder}/`));
      return [
        ...new Set(inside.map((path) => path.slice(folder.length + 1).replace(/\/.*/, '/'))),
      ].sort();
    },
    write: (path, text) => void texts.set(path, text),
    delete: (path) => void texts.delete(path),
  };
  const plan = (before: Table[], after: Table[], options: Partial<MigrationRequest> = {}) =>
    planMigration(
      { files, folder: 'drizzle', database: dialect.name },
      { before, after, renames: [], name: 'step', ...options },
    );
  const apply: typeof plan = (...args) => {
    const planned = plan(...args);
    planned?.write(planned.sql);
    return planned;
  };
  const json = (path: string) => JSON.parse(texts.get(path) ?? '');
  const edit = (path: string, change: (text: string) => string) =>
    void texts.set(path, change(texts.get(path) ?? ''));
  return { texts, files, plan, apply, json, edit };
}

describe.each(Object.values(dialects))('a plan for $label', (dialect) => {
  it('writes nothing until asked, and then the given SQL, a snapshot and a journal entry', () => {
    const { texts, plan, apply, json } = project(dialect);
    const planned = plan([], [posts], { name: 'create posts/../x' });
    expect(texts.size).toBe(0);
    planned?.write(`-- Our header\n${planned.sql}`);
    apply([posts], [ranked]);

    expect(texts.get('drizzle/0000_create_posts_x.sql')).toMatch(/^-- Our header\nCREATE TABLE/);
    expect(json(JOURNAL)).toMatchObject({
      dialect: dialect.drizzleName,
      entries: [{ idx: 0 }, { idx: 1, tag: '0001_step' }],
    });
    expect(json('drizzle/meta/0001_snapshot.json').prevId).toBe(
      json('drizzle/meta/0000_snapshot.json').id,
    );
  });

  it('sees no change in what only the code has, or in a table that was stored as JSON', () => {
    const { plan, apply } = project(dialect);
    const state = required('state', oneOf('a', 'b'), { default: value('a') });
    apply([], [table('posts', [state])]);
    const restyled = {
      ...state,
      key: 'phase',
      storage: oneOf('b', 'a'),
      narrowedType: code('State'),
      zero: value('b'),
      default: { kind: 'value', value: 'a', code: code('State.A') } as const,
    };
    expect(
      plan(JSON.parse(JSON.stringify([table('posts', [state])])), [table('posts', [restyled])]),
    ).toBeUndefined();
  });

  it('does not do again what the snapshot already has', () => {
    const { plan, apply } = project(dialect);
    const renamed = table('articles', [optional('headline', 'text')]);
    const renames = [
      { kind: 'table', from: 'posts', to: 'articles' },
      { kind: 'column', table: 'articles', from: 'title', to: 'headline' },
    ] as const;
    const steps: Parameters<typeof plan>[] = [
      [[], [posts, comments]],
      [[posts], [ranked]],
      [[ranked, comments], [posts]],
      [[posts], [renamed], { renames: [...renames] }],
    ];
    for (const step of steps) {
      expect(apply(...step)).toBeDefined();
      expect(plan(...step)).toBeUndefined();
    }
  });

  it('creates a changed table that no migration has made yet', () => {
    expect(project(dialect).plan([posts], [ranked])?.sql).toMatch(/^CREATE TABLE/);
  });

  it('says when a relation points at a table that no migration has made', () => {
    expect(project(dialect).plan([], [comments])?.notices).toEqual([
      expect.stringContaining('table posts'),
    ]);
  });

  it.each<[string, Table[], Table[], Partial<MigrationRequest>?]>([
    ['already made a table posts, with other columns', [], [table('posts', [])]],
    ["posts can't be dropped while the foreign key post_fk of comments", [ranked], []],
    ["posts.rank can't be dropped while by_rank uses it", [{ ...ranked, indexes: [] }], [posts]],
    [
      "posts.id can't change its type while the foreign key post_fk",
      [posts],
      [table('posts', [required('id', 'uuid', { primary: 'uuid' }), title])],
    ],
    [
      "primary key of posts can't move",
      [posts],
      [table('posts', [{ ...title, primary: 'given' }])],
    ],
    ['may not suit', [posts], [table('posts', [title, optional('rank', 'text')])]],
    [
      "can't be renamed to rank",
      [posts],
      [table('posts', [required('rank', string())])],
      { renames: [{ kind: 'column', table: 'posts', from: 'title', to: 'rank' }] },
    ],
    ['would both have an index named by_rank', [], [{ ...ranked, name: 'pages' }]],
  ])('is refused, even with yes: %s', (message, before, after, options) => {
    const { plan, apply } = project(dialect);
    apply([], [ranked, comments]);
    expect(() => plan(before, after, { ...options, yes: true })).toThrow(
      expect.objectContaining({
        exitCode: 2,
        message: expect.stringContaining(message),
        hint: expect.any(String),
      }),
    );
  });

  it('takes a column that is named like a part of every object', () => {
    const { plan, apply } = project(dialect);
    apply([], [posts]);
    expect(plan([posts], [table('posts', [title, optional('constructor', 'text')])])?.sql).toMatch(
      /ADD COLUMN .constructor/,
    );
  });
});

describe('what the user changed by hand in a column of ours', () => {
  const FIRST = 'drizzle/meta/0000_snapshot.json';

  it('gets the brackets that MySQL needs round the default of a text column', () => {
    const { plan, apply, edit } = project(dialects.mysql);
    apply([], [posts]);
    edit(FIRST, (text) => text.replace('"varchar(255)",', `$& "default": "'mine'",`));
    expect(plan([posts], [table('posts', [required('title', 'text')])])?.sql).toContain(
      "NOT NULL DEFAULT ('mine');",
    );
  });

  it("keeps a sequence's own name and options through a rename", () => {
    const { apply, edit, json } = project(dialects.postgres);
    apply([], [posts]);
    edit(FIRST, (text) =>
      text.replace('posts_id_seq', 'mine').replace('"cache": "1"', '"cache": "9"'),
    );
    apply([posts], [{ ...posts, name: 'articles' }], {
      renames: [{ kind: 'table', from: 'posts', to: 'articles' }],
    });
    const { tables } = json('drizzle/meta/0001_snapshot.json');
    expect(tables['public.articles'].columns.id.identity).toMatchObject({
      name: 'mine',
      cache: '9',
    });
  });
});

describe('a migrations folder', () => {
  const SNAPSHOT = 'drizzle/meta/0001_snapshot.json';
  function withTwoMigrations() {
    const made = project();
    made.apply([], [posts]);
    made.apply([posts], [ranked]);
    return made;
  }
  type Made = ReturnType<typeof withTwoMigrations>;
  const addEntry = ({ json, texts }: Made, idx: number, tag: string) => {
    const journal = json(JOURNAL);
    texts.set(
      JOURNAL,
      JSON.stringify({ ...journal, entries: [...journal.entries, { idx, tag, when: 1 }] }),
    );
    texts.set(`drizzle/${tag}.sql`, 'SELECT 1;');
  };
  const markers = (text: string) => `<<<<<<< HEAD\r\n${text}\r\n=======\r\n>>>>>>> other\r\n`;

  it('is read the same with a BOM and CRLF', () => {
    const { edit, plan } = withTwoMigrations();
    const clean = plan([ranked], [table('posts', [optional('title', string())])])?.sql;
    for (const path of [JOURNAL, SNAPSHOT, 'drizzle/0000_step.sql', 'drizzle/0001_step.sql']) {
      edit(path, (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`);
    }
    expect(plan([ranked], [table('posts', [optional('title', string())])])?.sql).toBe(clean);
  });

  it("keeps the snapshot's other parts", () => {
    const { edit, apply, json } = withTwoMigrations();
    const views = { top: { name: 'top', definition: 'select 1' } };
    edit(SNAPSHOT, (text) => JSON.stringify({ ...(JSON.parse(text) as Snapshot), views }));
    apply([], [comments]);
    expect(json('drizzle/meta/0002_snapshot.json')).toMatchObject({
      views,
      tables: { posts: { indexes: { by_rank: {} } } },
    });
  });

  it('goes on with timestamps where the project numbers by them', () => {
    const made = withTwoMigrations();
    addEntry(made, 2, '20240101120000_theirs');
    made.texts.set(
      'drizzle/meta/20240101120000_snapshot.json',
      JSON.stringify({ ...made.json(SNAPSHOT), prevId: 'x' }),
    );
    expect(made.plan([], [comments])?.tag).toMatch(
      new RegExp(`^${new Date().getUTCFullYear()}\\d{10}_step$`),
    );
  });

  it.each<[string, string, (made: Made) => unknown]>([
    [
      'forked-migrations',
      '_journal.json holds conflict markers',
      ({ edit }) => edit(JOURNAL, markers),
    ],
    [
      'forked-migrations',
      '0001_snapshot.json holds conflict markers',
      ({ edit }) => edit(SNAPSHOT, markers),
    ],
    [
      'forked-migrations',
      '0001_step.sql holds conflict markers',
      ({ edit }) => edit('drizzle/0001_step.sql', markers),
    ],
    [
      'forked-migrations',
      '0001_step and 0001_theirs have the same number',
      (made) => addEntry(made, 2, '0001_theirs'),
    ],
    [
      'forked-migrations',
      "0001_theirs.sql is not in the journal's line",
      ({ texts }) => texts.set('drizzle/0001_theirs.sql', ''),
    ],
    [
      'forked-migrations',
      "0002_snapshot.json is not in the journal's line",
      ({ texts }) => texts.set('drizzle/meta/0002_snapshot.json', '{}'),
    ],
    [
      'forked-migrations',
      '0001_snapshot.json and 0002_snapshot.json follow the same one',
      (made) => {
        addEntry(made, 2, '0002_theirs');
        made.texts.set('drizzle/meta/0002_snapshot.json', made.texts.get(SNAPSHOT) ?? '');
      },
    ],
    [
      'damaged-migrations',
      '_journal.json is not valid JSON',
      ({ edit }) => edit(JOURNAL, (text) => text.slice(0, 50)),
    ],
    [
      'damaged-migrations',
      'is not a journal',
      ({ texts }) => texts.set(JOURNAL, '{"entries":[null]}'),
    ],
    ['damaged-migrations', 'is not a snapshot', ({ texts }) => texts.set(SNAPSHOT, '[]')],
    ['damaged-migrations', '_journal.json is missing', ({ texts }) => texts.delete(JOURNAL)],
    ['damaged-migrations', '0001_snapshot.json is missing', ({ texts }) => texts.delete(SNAPSHOT)],
    [
      'damaged-migrations',
      '0000_step.sql is in the journal, but missing',
      ({ texts }) => texts.delete('drizzle/0000_step.sql'),
    ],
    [
      'unsupported-drizzle',
      'Drizzle 1.0',
      ({ texts }) => texts.set('drizzle/20260101000000_init/migration.sql', ''),
    ],
    [
      'other-dialect',
      'are for mysql',
      ({ edit }) => edit(SNAPSHOT, (text) => text.replace('"sqlite"', '"mysql"')),
    ],
    [
      'old-migrations',
      'older format',
      ({ edit }) => edit(SNAPSHOT, (text) => text.replace('"6"', '"5"')),
    ],
  ])('is refused as %s: %s', (errorCode, message, damage) => {
    const made = withTwoMigrations();
    damage(made);
    const error = expect.objectContaining({
      code: errorCode,
      exitCode: 1,
      message: expect.stringContaining(message),
    });
    expect(() => readMigrations(made.files, 'drizzle', flavors.sqlite)).toThrow(error);
    expect(() => made.plan([], [comments])).toThrow(error);
  });
});
