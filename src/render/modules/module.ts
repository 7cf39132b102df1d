import type { Imports } from '../../core/code.js';
import {
  parseBinding,
  parseBindings,
  readImports,
  type Binding,
} from '../../source/syntax/imports.js';
import { isCode, joinTexts, tokenize } from '../../source/syntax/tokens.js';
import { partsOf, type Part } from '../../source/syntax/top-level.js';

/** What a stub gives for a module that may share its file with others. */
export interface RenderedModule {
  /** The lines that must stay above the imports, such as a `/// <reference>`. */
  head: string[];
  body: string;
  /** By their logical paths. */
  imports: Imports;
  /** Only our own stubs are known to work with statements left out. */
  isOurs: boolean;
}

/** A module taken apart, so that a file can hold some of it. */
export interface Module {
  head: string[];
  parts: Part[];
  imports: Binding[];
  /** The names in its `export { … }` lists. `imported` is the name inside the module. */
  listed: Binding[];
}

/** Stands for every export of a module. */
export const EVERYTHING = '*';

const EXPORT_LIST = /^export (type )?\{([^}]*)\}( ;)?$/;

export function takeApart({ head, body, imports }: RenderedModule): Module {
  const offered = Object.entries(imports).flatMap(([from, names]) =>
    (names.length === 0 ? [''] : names).map((name) => parseBinding(from, name)),
  );
  const module: Module = { head, parts: [], imports: offered, listed: [] };
  for (const part of partsOf(`${body.trim()}\n`)) {
    const code = part.declares.length === 0 ? tokenize(part.text).filter(isCode) : [];
    const [, type, list] = EXPORT_LIST.exec(joinTexts(code)) ?? [];
    const written = readImports(code).flatMap(({ bindings }) => bindings);
    if (list !== undefined) {
      const names = parseBindings('', list);
      module.listed.push(...names.map((name) => (type ? { ...name, isType: true } : name)));
    } else if (written.length > 0) module.imports.push(...written);
    else module.parts.push(part);
  }
  return module;
}

export function exportsOf({ parts, listed }: Module): string[] {
  const declared = parts.flatMap(({ isExported, declares }) => (isExported ? declares : []));
  return [...new Set([...declared, ...listed.map(({ local }) => local)])];
}

/** The module with these exports and its effects, and all that they need. */
export function narrowed(module: Module, wanted: ReadonlySet<string>): Module {
  if (wanted.has(EVERYTHING)) return module;
  const listed = module.listed.filter(({ local }) => wanted.has(local));
  const effects = module.parts.filter(({ declares }) => declares.length === 0);
  const needed = new Set([
    ...exportsOf(module).filter((name) => wanted.has(name)),
    ...listed.map(({ imported }) => imported),
    ...effects.flatMap(({ references }) => [...references]),
  ]);
  // A set's loop also visits what is added during it.
  for (const name of needed)
    for (const { declares, references } of module.parts)
      if (declares.includes(name)) references.forEach((other) => needed.add(other));

  const parts: Part[] = [];
  let gap = '';
  for (const part of module.parts) {
    // A blank line sets a group of statements apart, also when the first of them is left out.
    if (part.text.startsWith('\n')) gap = '\n';
    if (part.declares.length > 0 && !part.declares.some((name) => needed.has(name))) continue;
    parts.push({ ...part, text: gap + part.text.replace(/^\n+/, '') });
    gap = '';
  }
  const imports = module.imports.filter(({ local }) => local === '' || needed.has(local));
  return { head: module.head, parts, imports, listed };
}
