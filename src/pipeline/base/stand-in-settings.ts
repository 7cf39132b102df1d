import { readEnvValues } from '../../project/env-values.js';
import type { Sources } from '../../project/sources.js';
import { codeOf } from '../../project/survey/sources.js';
import { stringContent } from '../../source/syntax/tokens.js';
import type { Project } from '../project.js';

// Tests load the project's sign-in, and with it modules that refuse to load without their settings.

const SECRET = /(SECRET|KEY|TOKEN|PASSWORD|CLIENT_ID)$/;
/** An entry of a schema of settings, with its rule: `API_KEY: z.string().min(1)`. */
const ENTRY =
  /\b([A-Z][A-Z\d_]+) : ((?:z|v|t|Type) \. .*?)(?= , [A-Z][A-Z\d_]+ :|(?: ,)? \} [),])/g;
const PLAIN_READ = /\bprocess \. env \. ([A-Z][A-Z\d_]+)\b(?! (\? \?|\| \||\?\?|\|\|))/g;

function loadedWith(sources: Sources, file: string): Set<string> {
  const loaded = new Set([file]);
  for (const path of loaded) {
    for (const token of sources.links(path).specifiers)
      loaded.add(sources.resolve(path, stringContent(token)) ?? file);
  }
  return loaded;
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
export function standInSettings(
  { tree, sources, conventions }: Project,
  file: string,
): Record<string, string> {
  const code = [...loadedWith(sources, file)].map((path) => codeOf(tree, path)).join(' ; ');
  const examples = readEnvValues(tree, '.env.example');
  const settings = new Map<string, string>();
  for (const [, name = ''] of code.matchAll(PLAIN_READ))
    if (SECRET.test(name)) settings.set(name, standInFor(name));
  for (const [, name = '', rule = ''] of code.matchAll(ENTRY)) {
    const isRequired = !/\b(optional|default|prefault|catch|nullish)\b/i.test(rule);
    if (isRequired && (SECRET.test(name) || !examples[name]))
      settings.set(name, standInFor(name, rule));
  }
  if (conventions.databaseVariable) settings.delete(conventions.databaseVariable);
  return Object.fromEntries([...settings].sort(([a], [b]) => (a < b ? -1 : 1)));
}
