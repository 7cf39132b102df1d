import type { Survey } from '../../../../core/existing-data.js';
import { codeOf } from '../../../../project/survey/sources.js';

const SETTINGS_FILE = /(^|[/.-])(env|environment|config|settings|constants|secrets)[/.-]/;
const NAME = /\b[A-Z][A-Z\d]*(?:_[A-Z\d]+)+\b/g;
const OF_DATABASE =
  /(^|_)(DB|DATABASE|POSTGRES(QL)?|PG|MYSQL|MARIADB|SQLITE|TURSO|LIBSQL|NEON|CONNECTION)_(\w+_)?(URL|URI|DSN|STRING|PATH|FILE|FILE_NAME)$/;
const FOR_OTHERS = /TEST|SHADOW|REPLICA|REDIS|MONGO|MIGRATIONS/;
const READ = /(?:\S+ \. )?env (?:\. |\[ ['"])(\w+)/.source;
/** A variable that stands where a URL belongs may have any name. */
const AS_URL = new RegExp(
  `(?:\\b(?:url|uri|connectionString) :|\\b(?:drizzle|postgres|createPool) \\() ${READ}`,
);

const namesIn = (code: string): string[] =>
  (code.match(NAME) ?? []).filter((name) => OF_DATABASE.test(name));

/**
 * The environment variable that holds the database's URL: the one that the first of the `readers`
 * names, or else a module of settings.
 */
export function findDatabaseVariable(
  { files, sources }: Survey,
  readers: readonly string[],
): string | undefined {
  const direct = readers.map((path) => codeOf(files, path));
  const settings = sources
    .filter((path) => SETTINGS_FILE.test(path) && !readers.includes(path))
    .map((path) => codeOf(files, path));
  const name = [
    ...direct.flatMap((code) => [...(AS_URL.exec(code)?.slice(1) ?? []), ...namesIn(code)]),
    ...settings.flatMap(namesIn),
  ].find((found) => /^[A-Z_\d]+$/.test(found) && !FOR_OTHERS.test(found));
  if (name === undefined) return undefined;
  // A constant may be named otherwise than the variable that it is read from.
  return (
    new RegExp(`\\b${name} [:=] ${READ}`).exec([...direct, ...settings].join('\n'))?.[1] ?? name
  );
}
