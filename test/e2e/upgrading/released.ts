import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, repository } from '../../support/app.js';
import { isAvailable } from '../../support/databases.js';

const FOLDER = join(repository, 'test/fixtures/released-0.1');

export interface Released {
  name: string;
  database: DialectName;
  /** The model that gets a relation from a new resource, and a new field. */
  model: string;
  /** Requests whose answers an upgrade must not change. */
  paths: string[];
  /** The user's edits of generated files: a piece of text, by its file. */
  edits: Record<string, string>;
  entry?: string;
  /** The arguments of each run of Vitest. */
  testRuns?: string[][];
}

const BLOG = {
  model: 'Post',
  paths: [
    '/api/posts?include=author,tags,comments,topics,cover,cookies&sort=-title',
    '/api/posts?filter[status]=draft&perPage=3&page=2',
    '/api/posts/1',
    '/api/posts/999',
    '/api/comments?include=commentable',
    '/api/cookies?include=post',
    '/api/users',
    '/api/schemata',
  ],
  edits: {
    'src/app.ts': "'/health'",
    'src/env.ts': 'SITE_NAME',
    'src/controllers/post.ts': 'latestPosts',
    'src/policies/post.ts': "'Pinned'",
    'src/validators/post.ts': '.trim()',
  },
};

/** The projects in test/fixtures/released-0.1, whose README says how they were made. */
export const RELEASED: Released[] = [
  { name: 'hono-web', database: 'postgres', ...BLOG },
  { name: 'express', database: 'mysql', ...BLOG, paths: [...BLOG.paths, '/api/tickets'] },
  {
    name: 'adopted',
    database: 'sqlite',
    model: 'Review',
    paths: ['/api/reviews?include=writer,cookies', '/api/cookies', '/api/notes', '/api/unknown'],
    edits: { 'src/app.ts': 'out of ink', 'src/schema.ts': 'writer_accounts' },
    entry: 'src/index.ts',
    testRuns: [['src/app.test.ts'], ['--config', 'vitest.api.config.mts']],
  },
  {
    name: 'published',
    database: 'sqlite',
    model: 'Post',
    paths: ['/api/posts?include=author,tags', '/api/users', '/api/schemata'],
    edits: { 'src/transformers/post.ts': 'for our clients', 'src/reports/user.ts': 'searchable' },
  },
];

export const releasedProject = (name: string) => RELEASED.find((each) => each.name === name)!;

/** A copy of a released project, with an empty database. The caller calls `remove`. */
export async function openReleased({ name, database }: Released) {
  const app = await createApp(isAvailable(database) ? database : 'sqlite');
  cpSync(join(FOLDER, name), app.root, { recursive: true });
  app.env.AUTH_SECRET = 'a-secret-that-only-the-upgrade-tests-use';
  // The adopted app's own client names its file, whatever the settings say.
  if (name === 'adopted') app.env.DATABASE_URL = 'file:notes.db';
  return app;
}

/** The arguments of the make:resource commands that made a project. */
export function resourceCommandsOf({ name }: Released): string[][] {
  const sections = readFileSync(join(FOLDER, 'README.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`${name}\n`))!;
  return [...section.matchAll(/^stubsmith (make:resource .*)$/gm)].map(([, line]) =>
    line!.replaceAll('"', '').split(' '),
  );
}
