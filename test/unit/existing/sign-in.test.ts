import { describe, expect, it } from 'vitest';
import { holdsPeople } from '../../../src/commands/import/people.js';
import { projectOf } from '../changing/project.js';

const table = (variable: string, name: string, columns: string) =>
  `export const ${variable} = pgTable('${name}', { id: text().primaryKey(), ${columns
    .split(' ')
    .map((column) => `${column}: text()`)
    .join(', ')} });\n`;

const USER = table('user', 'user', 'name email emailVerified image role banReason');
const OPTIONS = "{ database: drizzleAdapter(db, { provider: 'pg' }) }";
const IMPORT = "import { betterAuth } from 'better-auth';\n";

function appWith(files: Record<string, string>, tables = USER) {
  const dependencies = { hono: '^4.0.0', 'drizzle-orm': '^0.45.0', pg: '^8.0.0' };
  return projectOf({
    'package.json': JSON.stringify({ name: 'theirs', type: 'module', dependencies }),
    'drizzle.config.ts': "export default { dialect: 'postgresql', schema: './src/tables.ts' };\n",
    'drizzle/meta/_journal.json':
      '{ "dialect": "postgresql", "entries": [{ "idx": 0, "when": 1, "tag": "0000_first" }] }',
    'drizzle/meta/0000_snapshot.json':
      '{ "version": "7", "dialect": "postgresql", "id": "a", "tables": {}, "enums": {} }',
    'drizzle/0000_first.sql': '',
    'src/app.ts': "import { Hono } from 'hono';\n\nexport const app = new Hono();\n",
    'src/db.ts':
      "import { drizzle } from 'drizzle-orm/node-postgres';\nexport const db = drizzle('');\n",
    'src/tables.ts': `import { pgTable, text } from 'drizzle-orm/pg-core';\n${tables}`,
    ...files,
  });
}

const withBetterAuth = (tables = USER, options = OPTIONS) =>
  appWith({ 'src/auth.ts': `${IMPORT}export const auth = betterAuth(${options});` }, tables);

async function signInOf(project: ReturnType<typeof projectOf>) {
  await project.must('init', { install: false });
  return JSON.parse(project.read('.stubsmith/project.json')).conventions.signIn;
}

const NOTE = { name: 'Note', fields: 'title' };

describe("Better Auth's instance", () => {
  it.each([
    [`export default betterAuth(${OPTIONS});`, 'default'],
    [`const a = betterAuth(${OPTIONS});\nexport { a as identity };`, 'identity'],
    [`export const auth = (() => betterAuth(${OPTIONS}))();`, 'auth'],
    [`export async function getAuth() { return betterAuth(${OPTIONS}); }`, 'getAuth()'],
    [`const make = (db) => betterAuth(${OPTIONS});\nexport const auth = make(db);`, 'auth'],
  ])('is found in %s', async (code, name) => {
    expect(await signInOf(appWith({ 'src/lib/login.ts': IMPORT + code }))).toEqual({
      kind: 'better-auth',
      instance: { file: 'src/lib/login.ts', export: name },
      users: 'user',
    });
  });

  it('counts as any other sign-in where it needs arguments that only the app has', async () => {
    const code = `${IMPORT}export const authFor = (env: Env) => betterAuth(${OPTIONS});`;

    expect(await signInOf(appWith({ 'src/auth.ts': code }))).toEqual({
      kind: 'own',
      users: 'user',
    });
  });
});

describe('with Better Auth', () => {
  it('takes its user table for User, though another is called users', async () => {
    const tables = table('users', 'users', 'nick') + table('people', 'people', 'name email');
    const options = OPTIONS.replace(/\}$/, ", user: { modelName: 'people' } }");
    const project = withBetterAuth(tables, options);

    await project.must('make:resource', {
      ...NOTE,
      fields: 'author:belongsTo:User,person:belongsTo',
    });

    expect(project.resource('user').table).toBe('people');
    expect(project.resource('note').fields.map(({ target }) => target)).toEqual(['User', 'User']);
    expect(project.resource('note').access).toBe('signed-in');
  });

  it.each([
    ['keyed', 'export default { users: user };', 'schema'],
    ['{ keyed }', 'export const keyed = { users: user };', '{ keyed as schema }'],
    ['* as keyed', 'export { user as users };', '* as schema'],
  ])("tests with the client's own keys, imported as %s", async (theirs, exported, ours) => {
    const project = appWith({
      'src/auth.ts': `${IMPORT}export const auth = betterAuth(${OPTIONS});`,
      'src/keyed.ts': `import { user } from './tables';\n${exported}`,
      'src/db.ts': `import { drizzle } from 'drizzle-orm/node-postgres';
import ${theirs} from './keyed';
export const db = drizzle('', { schema: keyed });`,
    });

    await project.must('make:resource', NOTE);

    expect(project.read('test/support/throwaway.ts')).toContain(
      `import ${ours} from '../../src/keyed';`,
    );
  });

  it('stores no session in tests where its client is one that they cannot replace', async () => {
    const project = withBetterAuth();
    project.write(
      'src/db.ts',
      "import { drizzle } from 'drizzle-orm/neon-http';\nexport const db = drizzle('');\n",
    );

    await project.must('make:resource', NOTE);

    expect(project.read('test/support/setup.ts')).toContain('X-Test-Caller');
    expect(project.read('test/support/api.ts')).not.toContain('adapter.create');
  });

  it('keeps the access that a resource was given', async () => {
    const project = withBetterAuth();
    await project.must('make:resource', { ...NOTE, access: 'open' });

    await project.must('make:resource', { ...NOTE, fields: 'title,body' });

    expect(project.resource('note').access).toBe('open');
  });

  it('refuses --scope team without the organization plugin', async () => {
    expect(await withBetterAuth().fails('make:resource', { ...NOTE, scope: 'team' })).toContain(
      "needs Better Auth's organization plugin",
    );
  });
});

describe('with another sign-in', () => {
  it.each([
    "import jwt from 'jsonwebtoken';",
    "import { getAuth } from '@clerk/express';",
    "const passport = require('passport');",
    'await supabase.auth.getUser(token);',
    "const token = c.req.header('Authorization');",
  ])('%s is taken for one', async (code) => {
    expect((await signInOf(appWith({ 'src/guard.ts': code }, ''))).kind).toBe('own');
  });

  it('names the function to fill in, until it is', async () => {
    const tables = table('accounts', 'accounts', 'email passwordHash');
    const project = appWith({ 'src/guard.ts': "import { jwt } from 'hono/jwt';" }, tables);
    const noticesOf = async (name: string) =>
      (await project.must('make:resource', { ...NOTE, name, scope: 'user' })).notices.join('\n');

    expect(await noticesOf('Note')).toContain('Fill in findCaller in src/api/auth.ts');
    expect(project.resource('user').table).toBe('accounts');
    expect(project.read('package.json')).not.toContain('jose');

    project.edit('src/api/auth.ts', (text) =>
      text.replace('() => undefined', "(c) => c.get('me')"),
    );
    expect(await noticesOf('Task')).not.toContain('Fill in');
  });
});

it('adds tokens to a project with no sign-in only once a resource needs a caller', async () => {
  const project = appWith({}, '');
  await project.must('make:resource', NOTE);
  expect(Object.values(project.files()).join()).not.toMatch(/jose|AUTH_SECRET/);

  await project.must('make:resource', { ...NOTE, access: 'signed-in' });

  expect(project.read('package.json')).toMatch(/auth:token[^]*jose|jose[^]*auth:token/);
  expect(project.read('.env')).toMatch(/^AUTH_SECRET=.{32}/);
  expect(project.read('src/api/auth.ts')).toContain('jwtVerify(');
});

describe('a related user', () => {
  it.each([
    ['users', 'role', true],
    ['tbl_user', 'nick', true],
    ['members', 'email', true],
    ['doctors', 'login password_hash', true],
    ['authors', 'clerk_id', true],
    ['accounts', 'balance', false],
    ['customers', 'email', false],
    ['share_links', 'password', false],
  ])('%s with %s: people sign in with it is %s', (name, columns, expected) => {
    const judged = { name, columns: columns.split(' ').map((column) => ({ name: column })) };

    expect(holdsPeople(judged)).toBe(expected);
  });

  it('keeps what an earlier version showed, with a warning whose cure works', async () => {
    const project = appWith({});
    const shown = () => project.read('src/transformers/user.ts').match(/(?<=userRow\.)\w+/g);
    const warnings = async () => (await project.must('regenerate')).notices.join('\n');
    await project.must('make:resource', { ...NOTE, fields: 'author:belongsTo:User' });
    expect(shown()).toEqual(['id', 'name', 'image']);

    project.edit('.stubsmith/resources/user.json', (text) =>
      JSON.stringify(JSON.parse(text), (key, value) =>
        ['hidden', 'isPersonal'].includes(key) ? undefined : value,
      ),
    );
    project.edit('src/tables.ts', (text) => `${text}// Read me again.\n`);
    await project.must('regenerate');
    expect(shown()).toContain('email');
    expect(await warnings()).toMatch(/email, .*stubsmith make:transformer User --force/);

    await project.must('make:transformer', { name: 'User' }, { force: true });
    expect(shown()).toEqual(['id', 'name', 'image']);
    expect(await warnings()).not.toContain('Warning');
  });
});
