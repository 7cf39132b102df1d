import { locate } from '../../core/conventions.js';
import { readEnvValues } from '../../project/env-values.js';
import { loadedBy } from '../../project/packages/reach.js';
import { codeOf } from '../../project/survey/sources.js';
import type { Project } from '../project.js';

// Tests load the project's sign-in, and with it modules that refuse to load without their settings.

const SECRET = /(SECRET|KEY|TOKEN|PASSWORD|CLIENT_ID)$/;
/** An entry of a schema of settings, with its rule: `API_KEY: z.string().min(1)`. */
const ENTRY =
  /\b([A-Z][A-Z\d_]+) : ((?:z|v|t|Type) \. .*?)(?= , [A-Z][A-Z\d_]+ :|(?: ,)? \} [),])/g;
const PLAIN_READ = /\bprocess \. env \. ([A-Z][A-Z\d_]+)\b(?! (\? \?|\| \||\?\?|\|\|))/g;

/** The values that a schema of settings allows for NODE_ENV, in the words of Zod, Valibot or envalid. */
const ENVIRONMENTS = /\bNODE_ENV : [\w .({]*?\b(?:enum|picklist|choices) [(:] \[ ([^\]]+)\]/;

function codeLoadedBy({ tree, sources }: Project, files: string[]): string {
  const loaded = new Set(files.flatMap((file) => [...loadedBy(sources, file)]));
  return [...loaded].map((path) => codeOf(tree, path)).join(' ; ');
}

function standInFor(name: string, rule = ''): string {
  if (/\burl\b/i.test(rule) || /_(URL|ORIGIN)S?$/.test(name)) return 'http://localhost:3000';
  if (/\bemail\b/.test(rule)) return 'tests@example.com';
  if (/\b(number|int)\b/i.test(rule)) return '1';
  const choice = /\benum \( \[ ['"]([^'"]+)/.exec(rule)?.[1];
  const prefix = /\bstartsWith \( ['"]([^'"]+)/.exec(rule)?.[1] ?? '';
  return choice ?? `${prefix}only-for-tests-0123456789-abcdefg`;
}

/** Values for the secrets that a module needs, and for other settings that `.env.example` leaves open. */
export function standInSettings(project: Project, file: string): Record<string, string> {
  const { tree, conventions } = project;
  const code = codeLoadedBy(project, [file]);
  const examples = readEnvValues(tree, '.env.example');
  const settings = new Map<string, string>();
  for (const [, name = ''] of code.matchAll(PLAIN_READ))
    if (SECRET.test(name)) settings.set(name, standInFor(name));
  for (const [, name = '', rule = ''] of code.matchAll(ENTRY)) {
    const isRequired = !/\b(optional|default|prefault|catch|nullish)\b/i.test(rule);
    if (isRequired && (SECRET.test(name) || !examples[name]))
      settings.set(name, standInFor(name, rule));
  }
  settings.delete('NODE_ENV');
  if (conventions.databaseVariable) settings.delete(conventions.databaseVariable);
  return Object.fromEntries([...settings].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The NODE_ENV for tests, where a module that they load refuses Vitest's `test`. Otherwise empty. */
export function testEnvironmentOf(project: Project): string {
  const { signIn, logger, appModule } = project.conventions;
  const files = [signIn?.instance, logger, appModule].flatMap((one) => one?.file ?? []);
  const schema = locate('src/db/schema.ts', project.conventions);
  const [, list = 'test'] = ENVIRONMENTS.exec(codeLoadedBy(project, [...files, schema])) ?? [];
  const allowed = list.match(/(?<=['"])[\w-]+(?=['"])/g) ?? ['test'];
  if (allowed.includes('test')) return '';
  return allowed.find((name) => !name.startsWith('prod')) ?? 'production';
}
