import { posix } from 'node:path';
import type { Files } from '../../../../core/files.js';
import { readJson } from '../../../../core/text.js';

// A line that we add to a file which another tool writes is lost on that tool's next run. The
// tables behind the line would then look removed, and drizzle-kit would drop them.

const OUTPUT = /(?:--output|--out|-o|>)[= ]*["']?(?:\.\.?\/)*([^\s"']+)/g;
const LEADING_COMMENTS = /^\s*(?:\/\/.*\s*|\/\*[^]*?\*\/\s*)*/;
const WARNING = /@generated|auto-?generated|generated (by|with|from)|(do not|don't) (edit|modify)/i;
const USUAL_NAME = /auth[-._]?schema\.\w+$|\.gen(erated)?\.\w+$|(^|\/)_*generated_*\//i;
/** Columns of Better Auth's tables `account` and `verification`. */
const BETTER_AUTH = [/\bproviderId\b/, /\baccountId\b/, /\bidentifier\b/, /\bexpiresAt\b/];

type Manifest = { scripts?: Record<string, unknown> } | undefined;

/** The scripts of this package, and of the one that holds the file if that is another. */
function scriptsAround(files: Files, path: string): [string, unknown][] {
  const folders = path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
  return folders
    .filter((folder) => !folder.endsWith('..'))
    .map((folder) => readJson(files, posix.join(folder, 'package.json')) as Manifest)
    .flatMap((manifest) => Object.entries(manifest?.scripts ?? {}));
}

/** What writes this file, where the project says so outright: `the script db:auth`. */
export function writerOf(files: Files, path: string): string | undefined {
  const [script] =
    scriptsAround(files, path).find(([, command]) =>
      [...String(command).matchAll(OUTPUT)].some(([, to]) => `/${path}`.endsWith(`/${to}`)),
    ) ?? [];
  if (script !== undefined) return `the script ${script}`;
  const header = LEADING_COMMENTS.exec(files.read(path) ?? '')?.[0] ?? '';
  return WARNING.test(header) ? 'another tool, as its header says' : undefined;
}

/** Also goes by a file's name and tables. drizzle-kit pull writes into the `migrations` folder. */
export function mayBeToolWritten(files: Files, path: string, migrations: string): boolean {
  const text = files.read(path) ?? '';
  return (
    writerOf(files, path) !== undefined ||
    USUAL_NAME.test(path) ||
    posix.dirname(path) === migrations ||
    BETTER_AUTH.every((column) => column.test(text))
  );
}
