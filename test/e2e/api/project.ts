import type { InputValue } from '../../../src/core/command.js';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp } from '../../support/app.js';

export const NOTE_DEFAULT = String.raw`R&D's <b>, 12:00 \n "q" ${'${x}'}`;

/** Every type, modifier and relation, in the order in which a user might add them. */
export const RESOURCES: Record<string, InputValue>[] = [
  {
    name: 'Sample',
    fields: `title, body?:text, count?:integer:index, big?:bigint, ratio?:float, price?:decimal(16,2),
      huge?:decimal(30,6), live:boolean:default(false), day?:date, opens?:time, seenAt?:datetime,
      meta?:json, settings:json:default({"a":["it's",1]}), ref?:uuid, email?:email, site?:url,
      password?, apiToken?, status:enum(draft,"a, (b)",live):default(draft), slug?:string(40):unique,
      stars?:int:min(1):max(5), legs?:integer:unsigned, views:integer:readonly:default(7),
      total:bigint:default(9007199254740993), since:datetime:default(now), stage?:enum:Stage,
      note:string:default("${NOTE_DEFAULT.replace(/["\\]/g, '\\$&')}")`,
  },
  {
    name: 'Users/Author',
    fields: 'name:string,fillable,100,index|email:email,unique|secret:hidden,nullable',
  },
  { name: 'Comment', fields: 'body:text,commentable:morphTo' },
  {
    name: 'Content/Post',
    fields: `title, category:belongsTo, author?:belongsTo:Users/Author, tags:belongsToMany,
      comments:morphMany, labels:morphToMany, cover:hasOne:cascade, revisions:hasMany:cascade`,
  },
  {
    name: 'Video',
    id: 'uuid',
    fields:
      'title,comments:morphMany,labels:morphToMany,tags:belongsToMany,likes:morphMany:cascade',
  },
  { name: 'Clip', fields: 'video:belongsTo:cascade,likes:morphMany,related:belongsToMany:Clip' },
  { name: 'Attachment', fields: 'attachable:morphTo' },
  {
    name: 'Folder',
    softDeletes: true,
    fields: 'name:unique,parent?:belongsTo:Folder:cascade,tags:belongsToMany',
  },
  { name: 'Document', softDeletes: true, fields: 'folder:belongsTo' },
  {
    name: 'Shortcut',
    softDeletes: true,
    fields: 'folder:belongsTo:cascade,target:belongsTo:Folder',
  },
  {
    name: 'Note',
    options: 'scope:user',
    fields: 'slug:unique,notebook:belongsTo,category?:belongsTo,tags:belongsToMany',
  },
  { name: 'Reminder', fields: 'note:belongsTo:cascade' },
  {
    name: 'Project',
    scope: 'team',
    id: 'uuid',
    softDeletes: true,
    fields: 'name,lead?:belongsTo:User',
  },
  // Its route is not ASCII, and its row has the name of a parameter of Fastify's handlers.
  { name: 'Reply', route: 'réponses', fields: 'text' },
];

export async function createFullApp(database: DialectName, http: string) {
  const app = await createApp(database);
  await app.must('init', { database, http, install: false });
  app.write('src/stage.ts', "export enum Stage {\n  Early = 'early',\n  Late = 'late',\n}\n");
  for (const resource of RESOURCES) await app.must('make:resource', resource);
  return app;
}
