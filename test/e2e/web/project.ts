import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { InputValue } from '../../../src/core/command.js';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, repository } from '../../support/app.js';

export const FIXTURE = join(repository, 'test/fixtures/web-app');

const RESOURCES: Record<string, InputValue>[] = [
  {
    name: 'Sample',
    fields: `title, body?:text, count?:integer, big?:bigint, ratio?:float, price?:decimal(16,2),
      live:boolean:default(true), checked?:boolean, day?:date, opens?:time, seenAt?:datetime,
      meta?:json, ref?:uuid, email?:email, site?:url, password?, apiToken?,
      status:enum(draft,"a, (b)",live):default(draft), slug?:string(40):unique,
      views:integer:readonly:default(7), since:datetime:default(now),
      note:string:default("R&D's <b>"), mobile?:phone, share?:percent, mark?:grade, tint?:colour`,
  },
  { name: 'Author', template: 'api', fields: 'secret:hidden' },
  { name: 'Comment', fields: 'body:text,commentable:morphTo' },
  {
    name: 'Content/Post',
    fields: `title, category:belongsTo, author?:belongsTo, tags:belongsToMany,
      comments:morphMany, topics:morphToMany:Tag`,
  },
  { name: 'Cover', template: 'api', fields: 'name,post:belongsTo:unique:cascade' },
  {
    name: 'Note',
    scope: 'user',
    id: 'uuid',
    softDeletes: true,
    fields: 'title,comments:morphMany,topics:morphToMany:Tag',
  },
];

/** Every type and relation, custom types, a scoped resource, and two resources with no pages. */
export async function createWebApp(database: DialectName) {
  const app = await createApp(database);
  await app.must('init', { database, install: false });
  app.write('stubsmith.config.ts', readFileSync(join(FIXTURE, 'stubsmith.config.ts'), 'utf8'));
  app.edit('.prettierignore', (text) => `${text}stubsmith.config.ts\n`);
  for (const resource of RESOURCES)
    await app.must('make:resource', { template: 'web', ...resource });
  return app;
}
