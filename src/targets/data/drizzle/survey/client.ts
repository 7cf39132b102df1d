import type { Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { outlineOf, type Statement } from '../../../../source/outline.js';
import { codeOf } from '../../../../project/survey/sources.js';

/** A file that calls Drizzle's `drizzle()`. */
export interface Connector {
  file: string;
  /** As in `drizzle-orm/node-postgres`. */
  driver: string;
  /** The name under which it exports the instance, if it does. */
  export?: string;
  casing?: Conventions['casing'];
}

const IMPORTS_DRIZZLE =
  /[{,] drizzle [^}]*\} (?:from|= require \() ['"]drizzle-orm\/([\w-]+)(?:\/\w+)?['"]/g;
const ONE_OFF = /migrat|seed|script/i;

const spaced = ({ code }: Statement): string => code.map(({ text }) => text).join(' ');

/** Whether a statement declares a Drizzle instance, and not a function that makes one. */
function isInstance(statement: Statement): boolean {
  const [before, ...after] = spaced(statement).split(/ drizzle [(<]/);
  if (!/^(export )?(const|default)\b/.test(before ?? '') || /=>|function/.test(before ?? ''))
    return false;
  return after.length > 0 || statement.declares.some((name) => /^(db|database)$/.test(name));
}

async function exportedInstance(files: Files, file: string): Promise<string | undefined> {
  const { statements } = await outlineOf(file, files.read(file) ?? '');
  const instance = statements.findLast(isInstance);
  if (instance === undefined) return undefined;
  const [name = 'default'] = instance.declares;
  if (instance.code[0]?.text === 'export') return name;

  const code = codeOf(files, file);
  const word = name.replaceAll('$', '\\$');
  const listed = new RegExp(`export \\{(?:[^}]* ,)? ${word}(?: as (\\S+))? [,}]`).exec(code);
  if (listed) return listed[1] ?? name;
  return new RegExp(`export default ${word}( |$)`).test(code) ? 'default' : undefined;
}

/** Where the app connects: the first file that exports its instance, else the first that has one. */
export async function findConnector(
  files: Files,
  sources: readonly string[],
  /** Chooses, where one file can connect in several ways. */
  isWanted: (driver: string) => boolean,
): Promise<Connector | undefined> {
  const found: Connector[] = [];
  for (const file of sources.filter((path) => files.read(path)?.includes('drizzle-orm/'))) {
    const code = codeOf(files, file);
    const drivers = Array.from(code.matchAll(IMPORTS_DRIZZLE), ([, name = '']) => name);
    const driver = drivers.find(isWanted) ?? drivers[0];
    if (driver === undefined) continue;
    const casing = /\bcasing : ['"](snake_case|camelCase)/.exec(code)?.[1] as Connector['casing'];
    found.push({ file, driver, casing, export: await exportedInstance(files, file) });
  }
  const rank = (one: Connector): number => Number(!one.export) + 2 * Number(ONE_OFF.test(one.file));
  return found.sort((a, b) => rank(a) - rank(b))[0];
}
