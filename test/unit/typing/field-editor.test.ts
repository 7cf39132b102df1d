import { expect, it } from 'vitest';
import { makePost } from './project.js';

interface FieldText {
  readFields(text: string, types: string[]): object[];
  writeFields(rows: object[]): string;
}
const page = new URL('../../../templates/console/field-text.js', import.meta.url).href;
const editor = (await import(page)) as FieldText;
const TYPES = ['string', 'decimal', 'enum', 'boolean', 'belongsTo'];

it.each([
  ['price:decimal:8,3:unique', 'price:decimal(8,3):unique'],
  ['state:enum:in progress:done', 'state:enum("in progress",done)'],
  ['state:enum(draft|live)', 'state:enum(draft,live)'],
  ['note:string:default:hello world', 'note:string:default(hello world)'],
  ['entry:belongsTo:Blog Entry', 'entry:belongsTo:BlogEntry'],
  ['origin:belongsTo:Seed cascade', 'origin:belongsTo:Seed:cascade'],
  ['origin:belongsTo:cascade Seed', 'origin:belongsTo:Seed:cascade'],
  ['title:string:index default(a)', 'title:string:default(a):index'],
  ['password:string', 'password:password'],
])("keeps the meaning of %s through the console's rows", async (typed, ours) => {
  const rows = editor.readFields(typed, TYPES);
  expect(rows).toHaveLength(1);
  expect((await makePost([editor.writeFields(rows)])).fields).toEqual([ours]);
});
