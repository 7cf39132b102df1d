import { posix } from 'node:path';
import type { Imports } from '../core/code.js';
import { boundNames, type Outline } from './outline.js';
import { byModule, printImports, removeImport } from './syntax/import-edits.js';
import { parseBinding, usedNames, type Binding } from './syntax/imports.js';
import { splice } from './syntax/splice.js';
import { applyStyle } from './syntax/style.js';
import {
  enclosingBracket,
  isCode,
  referencedNames,
  references,
  tokenize,
} from './syntax/tokens.js';

/** New code, fitted to the names and the style of the file that it is for. */
export interface Fitted {
  text: string;
  /** The imports that the code needs: those that the file has, and those that it lacks. */
  imported: Binding[];
  missing: Binding[];
}

const ALIAS_PREFIX = /^(@|~|#\w*|\$\w+)\/|^#/;

/** Whether two specifiers in the file at `path` name one module, whatever their ending or alias. */
export function isSameModule(path: string, a: string, b: string): boolean {
  const isOwn = (from: string): boolean => from.startsWith('.') || ALIAS_PREFIX.test(from);
  if (a === b || !isOwn(a) || !isOwn(b)) return a === b;
  const [nameOfA, nameOfB] = [a, b].map(
    (from) => /([^/#.]+)[^/]*$/.exec(from.slice(from.lastIndexOf('/') + 1))?.[1] ?? 'index',
  );
  if (nameOfA !== nameOfB && nameOfA !== 'index' && nameOfB !== 'index') return false;

  const absolute = (from: string): string =>
    from.startsWith('.')
      ? posix.join('/', posix.dirname(path), from)
      : from.replace(ALIAS_PREFIX, '/');
  const place = (from: string): string =>
    absolute(from).replace(/(\/index)?(\.[cm]?[jt]sx?)?$/, '');
  if (a.startsWith('.') === b.startsWith('.')) return place(a) === place(b);
  const [relative, aliased] = a.startsWith('.') ? [a, b] : [b, a];
  // An alias stands for the root, or for a folder right below it.
  return [place(relative), place(relative).replace(/^\/[^/]+/, '')].includes(place(aliased));
}

function bindingsOf(imports: Imports): Binding[] {
  return Object.entries(imports).flatMap(([from, names]) =>
    (names.length === 0 ? [''] : names).map((name) => parseBinding(from, name)),
  );
}

/** A free name for an import: `shopItemController` from `controllers/shop/item.js`, or numbered. */
function aliasFor({ from, local }: Binding, taken: ReadonlySet<string>): string {
  const folders = from
    .split('/')
    .filter((name) => /^[a-z][a-z\d-]*$/i.test(name) && name !== 'src');
  const namespace = folders.slice(1, /\.\w+$/.test(from) ? undefined : -1).at(-1);
  const alias = `${namespace}-${local}`.replace(/-+(.)/g, (_, next: string) => next.toUpperCase());
  if (namespace !== undefined && /^[a-z]/.test(local) && !taken.has(alias)) return alias;
  let number = 2;
  while (taken.has(`${local}${number}`)) number++;
  return `${local}${number}`;
}

/** Renames variables and types. A shorthand property or an export keeps its outer name. */
export function rename(text: string, names: ReadonlyMap<string, string>): string {
  const code = tokenize(text).filter(isCode);
  return references(code).reduceRight((done, token) => {
    const alias = names.get(token.text);
    if (alias === undefined || alias === token.text) return done;

    const index = code.indexOf(token);
    const isAlone = /^[{,] [,}]$/.test(`${code[index - 1]?.text} ${code[index + 1]?.text}`);
    const bracket = isAlone ? enclosingBracket(code, index) : undefined;
    if (bracket?.text !== '{') return splice(done, token.start, token.end, alias);
    const isExport = code[code.indexOf(bracket) - 1]?.text === 'export';
    const member = isExport ? `${alias} as ${token.text}` : `${token.text}: ${alias}`;
    return splice(done, token.start, token.end, member);
  }, text);
}

/** Fits code to a file. `freed` are names that the file is about to stop importing. */
export function fit(file: Outline, text: string, imports: Imports, freed: string[] = []): Fitted {
  const bound = new Set([...boundNames(file)].filter((name) => !freed.includes(name)));
  const taken = new Set([...bound, ...referencedNames(tokenize(text))]);
  const fitted: Fitted = { text, imported: [], missing: [] };
  const names = new Map<string, string>();

  // Values come first, as importing one brings its type too.
  for (const wanted of bindingsOf(imports).sort((a, b) => Number(a.isType) - Number(b.isType))) {
    if (wanted.local !== '' && names.has(wanted.local)) continue;
    const matches = file.imports.filter(
      ({ from, imported, isType }) =>
        imported === wanted.imported &&
        (wanted.isType || !isType) &&
        isSameModule(file.path, from, wanted.from),
    );
    const existing = matches.find(({ local }) => local === wanted.local) ?? matches[0];
    const isTaken = wanted.local !== '' && bound.has(wanted.local);
    const binding = existing ?? (isTaken ? { ...wanted, local: aliasFor(wanted, taken) } : wanted);
    (existing ? fitted.imported : fitted.missing).push(binding);
    names.set(wanted.local, binding.local);
    taken.add(binding.local);
  }
  return { ...fitted, text: applyStyle(rename(text.trim(), names), file.style) };
}

/** The lines that a user would add by hand. */
export function linesOf({ text, missing }: Fitted, { style }: Outline): string {
  const imports = byModule(missing).map((bindings) => printImports(bindings, style));
  return [imports.join('\n'), text].filter((lines) => lines !== '').join('\n\n');
}

/** Removes those of the imports that nothing in the file uses. */
export function removeUnused(source: string, bindings: readonly Binding[]): string {
  const used = usedNames(source);
  return bindings.filter(({ local }) => !used.has(local)).reduceRight(removeImport, source);
}
