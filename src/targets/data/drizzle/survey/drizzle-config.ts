import { posix } from 'node:path';
import type { ts } from 'ts-morph';
import type { Files } from '../../../../core/files.js';
import { literalsOf, type Literals } from '../../../../source/literals.js';
import { tidyPath } from '../../../../tree/paths.js';
import { readJson } from '../../../../core/text.js';
import { readManifest } from '../../../../project/survey/manifest.js';

/** A value that only running the config would give is `null`. */
export interface DrizzleConfig {
  file: string;
  dialect?: string | null;
  driver?: string | null;
  schema?: string[] | null;
  out?: string | null;
  casing?: string | null;
  migrations?: { table?: string | null; schema?: string | null } | null;
}

const ENDINGS = ['ts', 'js', 'json', 'mts', 'cts', 'mjs', 'cjs'];

export function findDrizzleConfig(files: Files, folder = ''): string | undefined {
  const named = Object.values(folder === '' ? readManifest(files).scripts : {}).flatMap(
    (command) => /drizzle-kit [^&;|]*--config[= ]["']?([^\s"']+)/.exec(command)?.[1] ?? [],
  );
  const names = [...ENDINGS.map((ending) => `drizzle.config.${ending}`), ...named];
  return names.map((name) => tidyPath(folder + name)).find((at) => files.exists(at));
}

/** Reads a value without running the file, which may need secrets or connect to something. */
function evaluate(literals: Literals, given: ts.Expression, folder: string): unknown {
  const { ts, file } = literals;
  if (/^(__dirname|import\.meta\.dirname)$/.test(given.getText(file))) return folder;
  if (given.getText(file) === 'process.cwd()') return '.';
  const node = literals.valueOf(given);
  const each = (nodes: readonly ts.Expression[]): unknown[] =>
    nodes.map((one) => evaluate(literals, one, folder));

  if (node === undefined) return null;
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isArrayLiteralExpression(node)) return each(node.elements);
  if (ts.isObjectLiteralExpression(node)) {
    const entries = node.properties.flatMap((property): [string, unknown][] => {
      if (ts.isSpreadAssignment(property))
        return Object.entries(evaluate(literals, property.expression, folder) ?? {});
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      const key = literals.keyOf(property);
      return key === undefined ? [] : [[key, evaluate(literals, value as ts.Expression, folder)]];
    });
    return Object.fromEntries(entries);
  }
  if (!ts.isCallExpression(node) || !/\b(join|resolve)$/.test(node.expression.getText(file)))
    return null;
  const parts = each(node.arguments);
  return parts.every((part) => typeof part === 'string') ? posix.join(...parts) : null;
}

async function settingsIn(files: Files, file: string): Promise<unknown> {
  if (file.endsWith('.json')) return readJson(files, file);
  const literals = await literalsOf(file, files.read(file) ?? '');
  const object = literals.exportedObject();
  return object ? evaluate(literals, object, posix.dirname(file)) : { schema: null, out: null };
}

export async function readDrizzleConfig(files: Files): Promise<DrizzleConfig | undefined> {
  const file = findDrizzleConfig(files);
  if (file === undefined) return undefined;
  const settings = (await settingsIn(files, file)) as DrizzleConfig;
  const patterns: unknown[] = [settings.schema].flat();
  const isKnown = patterns.every((pattern) => typeof pattern === 'string');
  const out = settings.out && tidyPath(settings.out);
  return { ...settings, file, out, schema: isKnown ? patterns.map(tidyPath) : null };
}
