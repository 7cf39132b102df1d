import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import type { FoundTable } from '../../core/found-tables.js';
import { namesOf } from '../../core/names.js';
import type { SignIn } from '../../core/sign-in.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { Sources } from '../../project/sources.js';
import { findBetterAuth } from '../../project/survey/better-auth.js';
import { linkedSources } from '../../project/survey/linked-packages.js';
import { codeOf } from '../../project/survey/sources.js';
import { modelNameOf } from '../import/names.js';
import { holdsPeople } from '../import/people.js';

/** A package with one of these words in its name is for signing in. */
const SIGN_IN_WORDS = new Set(
  `auth auth0 oauth oauth2 oidc openid jwt jwk jose jsonwebtoken session sessions passport lucia
  arctic clerk kinde workos logto supertokens openauthjs stackframe bcrypt bcryptjs argon2`.split(
    /\s+/,
  ),
);

/** The project's own files, and packages that sign the app in to another service. */
const OTHER_MODULE = /^(\.|[@~#]\/|src\/|google-auth-library|@octokit\/)/;

/** Code that reads a request's credentials by itself, or asks Supabase for its user. */
const OWN_CHECK =
  /\.headers(\.authorization|\[['"]authorization)|\.(header|get)\(['"]authorization['"]\)|\.auth\.get(User|Claims)\(|getCookie\(c, ['"]\w*(session|token)/i;

function hasOwnSignIn(files: Files, sources: readonly string[]): boolean {
  const isForSignIn = (module: string): boolean =>
    !OTHER_MODULE.test(module) && module.split(/[@/-]/).some((word) => SIGN_IN_WORDS.has(word));
  return sources.some((path) => {
    const text = files.read(path) ?? '';
    const modules = [...text.matchAll(/(?:from |require\(|import\()['"]([^'"]+)/g)];
    return OWN_CHECK.test(text) || modules.some(([, module = '']) => isForSignIn(module));
  });
}

/** Better Auth finds a column by its property. Both that and the name may be in either case. */
function hasColumns({ columns }: FoundTable, ...wanted: string[]): boolean {
  const names = columns.flatMap(({ key, name }) => [key, namesOf(name).camel]);
  return wanted.every((name) => names.includes(name));
}

/** The table for one of Better Auth's models: as the options name it, or else by its columns. */
function tableOf(
  model: string,
  code: string,
  tables: FoundTable[],
  columns: string[],
): string | undefined {
  const modelName = new RegExp(
    `\\b${model} : \\{ (?:[^{}]|\\{[^{}]*\\})*?modelName : ['"]([^'"]+)`,
  );
  const usual = code.includes('usePlural : true') ? `${model}s` : model;
  const key = modelName.exec(code)?.[1] ?? usual;
  const mapped = new RegExp(`\\b${key.replace(/\W/g, '.')} : (?:\\w+ \\. )?(\\w+) [,}]`).exec(
    code,
  )?.[1];
  const exportedAs = (name?: string): FoundTable | undefined =>
    tables.find(({ aliases }) => name !== undefined && aliases?.includes(name));
  const fitting = tables.filter((table) => hasColumns(table, ...columns));
  const named = fitting.find(({ name }) => name.includes(model));
  return (exportedAs(mapped) ?? exportedAs(key) ?? named ?? fitting[0])?.name;
}

function betterAuthTables(code: string, all: string, tables: FoundTable[]): Omit<SignIn, 'kind'> {
  // With no adapter, it has a connection and tables of its own.
  if (!all.includes('Adapter (')) return {};
  const users = tableOf('user', code, tables, ['email', 'emailVerified']);
  if (!/\borganization\b[^;]*? from ['"]better-auth\/plugins/.test(all)) return { users };
  const memberColumns = ['organizationId', 'userId', 'role'];
  const members = tableOf('member', code, tables, memberColumns);
  const organizations = tableOf('organization', code, tables, ['slug', 'logo', 'metadata']);
  return members && organizations ? { users, organizations, members } : { users };
}

/** The table that people sign in with, where only one is likely. */
function ownUsers(tables: FoundTable[]): string | undefined {
  const people = tables.filter(holdsPeople);
  const called = people.filter(({ name }) => modelNameOf(name).endsWith('User'));
  const plain = called.find(({ name }) => modelNameOf(name) === 'User');
  return (plain ?? [called, people].find(({ length }) => length === 1)?.[0])?.name;
}

/** Works out how people sign in to the project, if they do. */
export async function surveySignIn(
  { project, report }: Workspace,
  conventions: Conventions,
  ownSources: readonly string[],
): Promise<SignIn | undefined> {
  const { tree, root, data } = project;
  const sources = [...ownSources, ...linkedSources(tree, root)];
  const found = await findBetterAuth(tree, sources);
  if (!found && !hasOwnSignIn(tree, sources)) return undefined;

  const existing = await data.existing();
  const schema = { tree, conventions, sources: new Sources(tree, conventions) };
  const tables = await existing.readTables(
    schema,
    await existing.handWrittenFiles(schema, new Set()),
  );
  if (found?.instance) {
    const related = sources.filter((path) => tree.read(path)?.includes('better-auth'));
    const all = related.map((path) => codeOf(tree, path)).join(' ; ');
    const named = betterAuthTables(codeOf(tree, found.file), all, tables);
    const defined = Object.entries(named).filter(([, table]) => table !== undefined);
    return { kind: 'better-auth', instance: found.instance, ...Object.fromEntries(defined) };
  }
  if (found) {
    report.notice(
      `${found.file} exports no Better Auth instance that generated code could import. If you export one, name it in the config, as project.signIn: { kind: 'better-auth', instance: { file, export } }.`,
    );
  }
  const users = ownUsers(tables);
  return { kind: 'own', ...(users !== undefined && { users }) };
}
