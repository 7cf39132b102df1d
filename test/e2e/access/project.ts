import { SignJWT } from 'jose';
import type { InputValue } from '../../../src/core/command.js';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, type App } from '../../support/app.js';
import { connect, type Api, type Json } from '../api/client.js';

const CONFIG = `import { code, defineConfig } from 'stubsmith';

export default defineConfig({
  fieldTypes: [
    {
      name: 'sku',
      extends: 'string(20)',
      store: (_field, { value }) => code\`\${value}.toUpperCase()\`,
      expected: (_field, { value }) => code\`\${value}.toUpperCase()\`,
    },
    {
      name: 'slow',
      extends: 'integer',
      store: (_field, { value }) => code\`await Promise.resolve(-\${value})\`,
      expected: (_field, { value }) => code\`-\${value}\`,
      factory: () => code('faker.number.int({ min: 1, max: 1e9 })'),
    },
  ],
});
`;

// Memo comes before there is a User, so that its tests have to follow when one is made.
const RESOURCES: Record<string, InputValue>[] = [
  { name: 'Memo', access: 'signed-in', fields: 'title' },
  { name: 'Vault', access: 'closed', softDeletes: true, fields: 'title' },
  { name: 'Item', fields: 'state:enum(a,b,c):default(a),sku?:sku,rank?:slow,vault?:belongsTo' },
  { name: 'User', fields: 'email:email:unique,password' },
  { name: 'Folder', softDeletes: true, fields: 'name?,comments:morphMany' },
  { name: 'Sheet', softDeletes: true, fields: 'folder:belongsTo,title?' },
  { name: 'Diary', scope: 'user', access: 'closed', fields: 'title' },
  { name: 'Contact', scope: 'team', fields: 'email:string:unique' },
  { name: 'Task', scope: 'team', fields: 'assignee?:belongsTo:User,watchers:belongsToMany:User' },
];

export interface Served {
  app: App;
  document: Json;
  /** The client with no token. */
  api: Api;
  /** A client whose token has these claims, and a valid expiry unless they say otherwise. */
  as(claims: object): Promise<Api>;
  signUp(email: string, teamId?: number): Promise<{ id: number; api: Api }>;
}

export async function createGuardedApp(database: DialectName, http: string, template: string) {
  const app = await createApp(database);
  await app.must('init', { database, http, install: false });
  app.write('stubsmith.config.ts', CONFIG);
  for (const resource of RESOURCES) await app.must('make:resource', { ...resource, template });
  // Each caller that a test makes now brings a memo with it.
  await app.must('make:field', { name: 'Team', field: ['memo:belongsTo'] }, { yes: true });
  const membership = database === 'mysql' ? 'teams:belongsToMany' : 'team?:belongsTo';
  await app.must('make:field', { name: 'User', field: [membership] });
  return app;
}

export async function serve(app: App): Promise<Served> {
  await app.migrate();
  await app.db!.query("insert into memos (id, title) values (1, 'Rules')");
  await app.db!.query('insert into teams (id, memo_id) values (1, 1), (2, 1)');
  const { document, as: withToken } = await connect(await app.serve());
  const secret = Buffer.from(/AUTH_SECRET=(.+)/.exec(app.read('.env'))![1]!);
  const api = withToken();
  async function as(claims: object) {
    const token = new SignJWT({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims });
    return withToken(await token.setProtectedHeader({ alg: 'HS256' }).sign(secret));
  }
  async function signUp(email: string, teamId?: number) {
    const teams = { teamId, teamIds: teamId && [teamId] };
    const { id } = await api.create('/users', { email, password: 'correct horse', ...teams });
    return { id, api: await as({ sub: String(id), teamId }) };
  }
  return { app, document, api, as, signUp };
}
