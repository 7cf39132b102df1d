import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { isAvailable } from '../../support/databases.js';

const NOTE = `R&D's <b>, 12:00`;

/** Where the databases differ: SQL keywords, letters outside ASCII, long names and cycles. */
const FOR_EVERY_DATABASE = [
  { name: 'Group', fields: 'order:integer,class,select?,default?:boolean' },
  { name: 'Café', fields: 'größe:integer:index,line_2,sha256sum,2fa?:boolean' },
  {
    name: 'WarehouseInspectionChecklistItem',
    fields: `responsibleDepartmentManager:belongsTo:User,responsibleDepartmentManagerDeputy?:belongsTo:User`,
  },
  {
    name: 'Squad',
    fields: `code:string(2):unique,note:default("${NOTE}"),captain?:belongsTo:Player`,
  },
  { name: 'Player', fields: 'squad:belongsTo' },
];

/** Where only the TypeScript is at stake: plurals, globals, imports and shared files. */
const FOR_ONE_DATABASE = [
  { name: 'Lens', fields: 'status:belongsTo,sheep:belongsToMany,birdSpecies?:belongsTo' },
  { name: 'ProductSKU', fields: 'salesPerson:belongsTo,key:belongsTo:APIKey' },
  { name: 'Response', fields: 'date:belongsTo,relation:belongsTo,package?:belongsTo' },
  { name: 'Index', fields: 'table:belongsTo,columns:hasMany,error?:belongsTo' },
  { name: 'Posts', fields: 'id:integer,created_at:datetime,team_id:integer,team:belongsTo' },
  { name: 'Shop/Item' },
  {
    name: 'Game/Item',
    tableName: 'game_items',
    route: 'game/items',
    fields: 'sold:belongsTo:Shop/Item',
  },
  { name: 'Billing\\Payment', fields: 'payer:belongsTo:User,payee:belongsTo:User' },
  { name: 'Folder', fields: 'parent?:belongsTo:Folder' },
  { name: 'Course', fields: 'coursebooks:belongsToMany' },
  { name: 'Coursebook', fields: 'courses:belongsToMany' },
];

const SQUADS = `
import { expect, it } from 'vitest';
import { squadFactory } from '../src/db/factories/index.js';
import { createSquadSchema } from '../src/validators/squad.js';
import { client } from './support/api.js';

it('makes 50 rows with a unique code of two characters', async () => {
  for (let made = 0; made < 50; made += 1) createSquadSchema.parse(await squadFactory.create());
});

it('keeps the text of a default', async () => {
  expect((await client().post('/api/squads', { code: '--' })).body.data).toMatchObject({ note: ${JSON.stringify(NOTE)} });
});
`;

for (const database of ['sqlite', 'postgres', 'mysql'] as const) {
  describe.skipIf(!isAvailable(database))(`awkward names on ${database}`, () => {
    let app: App;
    beforeAll(async () => {
      app = await createApp(database);
      await app.must('init', { database, install: false });
      for (const inputs of [
        ...FOR_EVERY_DATABASE,
        ...(database === 'sqlite' ? FOR_ONE_DATABASE : []),
      ])
        await app.must('make:resource', inputs, { format: false });
      app.write('test/own.test.ts', SQUADS);
    });
    afterAll(() => app.remove());

    it('compile, migrate, pass their tests and agree with drizzle-kit', () => app.verify());

    it('give constraints distinct names of 63 bytes at most', () => {
      const sql = app.read('drizzle/0002_create_warehouse_inspection_checklist_items.sql');
      const names = [...sql.matchAll(/(?:CONSTRAINT|INDEX) ["`](.+?)["`]/g)].map(
        ([, name]) => name!,
      );
      expect(names.length).toBeGreaterThanOrEqual(4);
      expect(new Set(names).size).toBe(names.length);
      expect(names.filter((name) => Buffer.byteLength(name) > 63)).toEqual([]);
    });
  });
}
