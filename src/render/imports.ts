import { mergeImports, type Imports } from '../core/code.js';
import type { Conventions } from '../core/conventions.js';
import {
  parseBinding,
  printSpecifier,
  readImports,
  type Binding,
} from '../source/syntax/imports.js';
import { referencedNames, tokenize } from '../source/syntax/tokens.js';
import { specifierOf } from './specifier.js';

function compareText(a: string, b: string): number {
  const [left, right] = [a.toLowerCase(), b.toLowerCase()];
  if (left !== right) return left < right ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

/** For a module that is named by its path alone, so that any of its exports may be used. */
export const wholeModule = (module: string): Imports => ({ [module]: ['* as all'] });

/** The offered imports that `body` refers to, and does not import by itself. */
export function usedImports(offered: Imports, body: string): Imports {
  if (Object.keys(offered).length === 0) return offered;
  const tokens = tokenize(body);
  const used = referencedNames(tokens);
  for (const { local } of readImports(tokens).flatMap(({ bindings }) => bindings))
    used.delete(local);

  const needed = Object.entries(offered).flatMap(([module, names]) => {
    const kept = names.filter((name) => used.has(parseBinding(module, name).local));
    const isUnused = names.length > 0 && kept.length === 0;
    return isUnused ? [] : [{ [module]: kept }];
  });
  return mergeImports(needed);
}

function sortedNames(from: string, names: readonly string[]): string[] {
  const byLocal = new Map<string, Binding>();
  for (const binding of names.map((name) => parseBinding(from, name))) {
    if (!binding.isType || !byLocal.has(binding.local)) byLocal.set(binding.local, binding);
  }
  return [...byLocal.values()]
    .sort((a, b) => Number(a.isType) - Number(b.isType) || compareText(a.imported, b.imported))
    .map((binding) => printSpecifier(binding, false));
}

/** Imports by the specifier that `destination` must use, in the order in which they are printed. */
export function resolveImports(
  imports: Imports,
  destination: string,
  conventions: Conventions,
): Imports {
  const { alias } = conventions.imports;
  const rank = (from: string): number => {
    if (from.startsWith('node:')) return 0;
    if (from.startsWith('.')) return 3;
    return alias !== undefined && from.startsWith(alias.prefix) ? 2 : 1;
  };
  const resolved = Object.entries(imports).map(([module, names]) => ({
    [specifierOf(module, destination, conventions)]: names,
  }));
  const modules = Object.entries(mergeImports(resolved));
  // The order of imports that run for their effects may matter, so it is kept.
  const forEffects = modules.filter(([, names]) => names.length === 0);
  const forNames = modules
    .filter(([, names]) => names.length > 0)
    .sort(([a], [b]) => rank(a) - rank(b) || compareText(a, b));
  return Object.fromEntries(
    [...forEffects, ...forNames].map(([from, names]) => [from, sortedNames(from, names)]),
  );
}
