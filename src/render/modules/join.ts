import { posix } from 'node:path';
import { mergeImports } from '../../core/code.js';
import type { Conventions } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import { rename } from '../../source/bindings.js';
import { withOwner } from '../../source/private-names.js';
import { printSpecifier, type Binding } from '../../source/syntax/imports.js';
import { printImports } from '../import-lines.js';
import { resolveImports } from '../imports.js';
import { tidyBlankLines } from '../lines.js';
import { fileOf } from '../specifier.js';
import { exportsOf, type Module } from './module.js';

type Modules = ReadonlyMap<string, Module>;

/** The order given, unless that would put a module above one that it needs as it loads. */
function inLoadOrder(modules: Modules): [string, Module][] {
  const seen = new Set<string>();
  function visit(path: string): [string, Module][] {
    const module = modules.get(path);
    if (!module || seen.has(path)) return [];
    seen.add(path);
    const needed = module.imports.flatMap(({ from, isType }) => (isType ? [] : from.slice(2)));
    return [...needed.flatMap(visit), [path, module]];
  }
  return [...modules.keys()].flatMap(visit);
}

/** What each top-level name of a module stands for. Two modules can share a name that means the same. */
function meaningsOf(path: string, module: Module, layout: Conventions): Map<string, string> {
  return new Map([
    ...module.imports.map(({ local, from, imported }) => {
      return [local, `${imported} from ${fileOf(from, layout) ?? from}`] as const;
    }),
    ...module.parts.flatMap(({ declares }) => declares.map((name) => [name, path] as const)),
  ]);
}

/** The names that no module may give up: those that are exported, and the globals that are used. */
function fixedNames(
  modules: Modules,
  destination: string,
  layout: Conventions,
): Map<string, string> {
  const fixed = new Map<string, string>();
  for (const [path, module] of modules) {
    const meanings = meaningsOf(path, module, layout);
    for (const name of module.parts.flatMap(({ references }) => [...references]))
      if (name in globalThis && !meanings.has(name) && !fixed.has(name)) fixed.set(name, 'global');
    for (const name of exportsOf(module)) {
      const [meaning = path, other = 'global'] = [meanings.get(name), fixed.get(name)];
      if (meaning.endsWith(` from ${destination}`)) continue;
      if (other !== 'global' && other !== meaning) {
        throw failure(
          'invalid-stub',
          `The stub base/${path}.hbs exports ${name}, as does another stub of ${destination}.`,
          `Rename one of them, or give it a file of its own under project.paths in the config.`,
        );
      }
      fixed.set(name, meaning);
    }
  }
  return fixed;
}

/** The text of one file that holds all of these modules, which are given by their logical paths. */
export function joinModules(modules: Modules, destination: string, layout: Conventions): string {
  const taken = fixedNames(modules, destination, layout);
  const imports: Binding[] = [];
  const exported = new Set<string>();

  const bodies = inLoadOrder(modules).map(([path, module]) => {
    const inFile = module.imports.filter(({ from }) => fileOf(from, layout) === destination);
    const names = new Map(inFile.map(({ local, imported }) => [local, imported]));
    for (const [name, meaning] of meaningsOf(path, module, layout)) {
      if (name === '' || names.has(name)) continue;
      const local =
        (taken.get(name) ?? meaning) === meaning
          ? name
          : withOwner(posix.basename(path, '.ts'), name);
      names.set(name, local);
      taken.set(local, meaning);
    }
    const renamed = (name: string): string => names.get(name) ?? name;
    for (const binding of module.imports.filter((each) => !inFile.includes(each)))
      imports.push({ ...binding, local: renamed(binding.local) });

    const isExportedHere = ({ imported, local }: Binding): boolean =>
      exported.has(local) || inFile.some((each) => each.local === imported && imported === local);
    const listed = module.listed
      .filter((binding) => !isExportedHere(binding))
      .map((binding) => printSpecifier({ ...binding, imported: renamed(binding.imported) }, false));
    for (const { local } of module.listed) exported.add(local);
    const list = listed.length === 0 ? '' : `export { ${listed.join(', ')} };\n\n`;
    return list + rename(module.parts.map(({ text }) => text).join(''), names);
  });

  const needed = mergeImports(
    imports.map((one) => ({ [one.from]: one.local === '' ? [] : [printSpecifier(one, false)] })),
  );
  const head = new Set([...modules.values()].flatMap((module) => module.head));
  const top = [...head, ...printImports(resolveImports(needed, destination, layout))];
  return tidyBlankLines([top.join('\n'), ...bodies].join('\n\n'));
}
