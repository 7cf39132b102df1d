import { readImports } from './syntax/imports.js';
import { splice } from './syntax/splice.js';
import { tokenize } from './syntax/tokens.js';
import type { EditResult } from './result.js';

const REQUIRE =
  /(?<=^\uFEFF?)(?:const|let|var|import) ([\w$]+|\{[\w$\s,:]*\}) = require\((['"][^'"]+['"])\)(?=;?[ \t]*(?:\/\/.*)?\r?$)/gm;

/** Whether a file loads its modules with `const … = require(…)` alone. */
export function usesRequire(source: string): boolean {
  if (!/^\uFEFF?(const|let|var) [^=]+= require\(/m.test(source)) return false;
  return !/^\uFEFF?(import|export)\s/m.test(source);
}

/**
 * Runs an edit on a file that uses `require`. The edit sees imports; afterwards those that were
 * there get their own text back, and new ones become `require` calls too.
 */
export async function withRequires(
  source: string,
  edit: (source: string) => Promise<EditResult>,
): Promise<EditResult> {
  if (!source.includes('require(')) return edit(source);
  const originals = new Map<string, string>();
  const asImports = source.replace(REQUIRE, (original, names: string, module: string) => {
    const statement = `import ${names.replace(/\s*:\s*/g, ' as ')} from ${module}`;
    originals.set(statement, original);
    return statement;
  });
  const result = await edit(asImports);
  if (result.status !== 'changed') return result;

  const convertsNew = usesRequire(source);
  const text = readImports(tokenize(result.text)).reduceRight((done, { start, end, isType }) => {
    const statement = done.slice(start, end).replace(/;$/, '');
    const required = statement
      .replace(/^import (?:\* as )?([^]+) from (\S+)$/, 'const $1 = require($2)')
      .replaceAll(' as ', ': ');
    const written = originals.get(statement) ?? (convertsNew && !isType ? required : statement);
    return splice(done, start, start + statement.length, written);
  }, result.text);
  return { status: 'changed', text };
}
