import { isCode, type Code, type Imports } from '../core/code.js';
import type { Conventions } from '../core/conventions.js';
import { failure, messageOf, nearest, StubsmithError, suggest } from '../core/errors.js';
import { isScript, type Files } from '../core/files.js';
import type { StubPackage } from '../core/stub-package.js';
import { ofText, stubFunctions, type StubFunction } from './functions.js';
import { printImports } from './import-lines.js';
import { resolveImports, usedImports, wholeModule } from './imports.js';
import { renderSource, type Rendered } from './interpret.js';
import { tidyBlankLines } from './lines.js';
import { createLookup, type StubFile, type StubLookup } from './lookup.js';
import type { RenderedModule } from './modules/module.js';
import { isSameModule, specifierOf } from './specifier.js';
import type { StubResult } from './stub-mistakes.js';
import { toText } from './values.js';

export type { StubFile };

export interface RenderOptions {
  /** The path of the file that the text is for. */
  destination: string;
  print: (printer: string, args: Record<string, unknown>) => Code;
  printers: readonly string[];
  /** Told what the result imports, with each module as it was written: `~/src/db/client.ts`. */
  onImport?: (imports: Imports) => void;
}

export interface Stubs extends StubLookup {
  has(stub: string): boolean;
  render(stub: string, data: object, options: RenderOptions): string;
  /** Renders a piece of a shared file: its text with no import lines, and the imports it uses. */
  renderEntry(
    stub: string,
    data: object,
    options: RenderOptions,
  ): { text: string; imports: Imports };
  /** Renders a base module that may share its file with others. */
  renderModule(stub: string, data: object, options: RenderOptions): RenderedModule;
  /** Renders a short template, such as a destination. Errors name `origin`. */
  renderText(template: string, data: object, origin: string): string;
  /** How the file at `destination` imports `module`. */
  specifier(module: string, destination: string): string;
}

interface StubSources {
  files: Files;
  conventions: Conventions;
  packages: readonly StubPackage[];
  /** Told the result of each stub that comes, or has a partial, from the project or a plugin. */
  onResult?: (result: StubResult) => void;
}

function runPrinter(name: string, args: Record<string, unknown>, options: RenderOptions): unknown {
  if (!options.printers.includes(name)) {
    throw failure('invalid-stub', `Unknown printer "${name}".`, suggest(name, options.printers));
  }
  try {
    const result: unknown = options.print(name, args);
    if (isCode(result) || typeof result === 'string') return result;
    throw new Error('It must return code(…).');
  } catch (error) {
    const known = error instanceof StubsmithError ? error : undefined;
    if (known?.exitCode === 2) throw known;
    const message = `The printer "${name}" failed: ${messageOf(error)}`;
    throw new StubsmithError(message, { code: 'invalid-stub', hint: known?.hint, cause: error });
  }
}

function withImportLines({ lines, importsAt }: Rendered, statements: string[]): string {
  if (statements.length === 0) return lines.join('\n');
  const at = importsAt ?? Number(lines[0]?.startsWith('#!'));
  const gap = importsAt === undefined && !/^(import\b|$)/.test(lines[at] ?? '') ? [''] : [];
  return lines.toSpliced(at, 0, ...statements, ...gap).join('\n');
}

export function createStubs({ files, conventions, packages, onResult }: StubSources): Stubs {
  const lookup = createLookup(files, conventions, packages);

  function load(stub: string): StubFile {
    const found = lookup.find(stub);
    if (found !== undefined) return found;
    const match = nearest(stub, lookup.names());
    const hint = `${match === undefined ? '' : `Did you mean "${match}"? `}To add it, create stubs/${stub}.`;
    throw failure('missing-stub', `There is no stub "${stub}".`, hint);
  }

  const loadPartial = (name: string): StubFile => load(`partials/${name}.hbs`);

  function renderStub(
    stub: string,
    data: object,
    options: RenderOptions,
    kind: 'file' | 'entry' | 'module',
  ): Rendered {
    const { destination } = options;
    const isFile = kind === 'file';
    const source = load(stub);
    const used = [source];
    const modules = new Set<string>();
    const partial = (name: string): StubFile => {
      const found = loadPartial(name);
      used.push(found);
      return found;
    };
    const noteImports = (imports: Imports): void => {
      for (const module of Object.keys(imports)) modules.add(module);
      options.onImport?.(imports);
    };
    const functions: Record<string, StubFunction> = {
      ...stubFunctions,
      print: { takes: [1, 1], call: ([name], args) => runPrinter(toText(name), args, options) },
      specifier: ofText((module) => {
        noteImports(wholeModule(module));
        return specifierOf(module, destination, conventions);
      }),
    };

    const rendered = renderSource(source, data, { functions, partial });
    const text = rendered.lines.join('\n');
    const takesImports = rendered.importsAt !== undefined || isScript(destination);
    const inUse = takesImports ? usedImports(rendered.imports, text) : {};
    const needed = Object.fromEntries(
      Object.entries(inUse).filter(([module]) => !isSameModule(module, destination, conventions)),
    );
    if (kind !== 'module') noteImports(needed);

    const origins = used.filter((each) => each.source !== 'stubsmith').map(({ file }) => file);
    // A piece of a shared file may rightly be empty for some resources.
    const isLeftOut = !isFile && text.trim() === '' && source.text.trim() !== '';
    if (origins.length > 0 && !isLeftOut)
      onResult?.({
        origins: [...new Set(origins)],
        destination,
        text,
        isFile,
        modules: [...new Set([...modules, ...Object.keys(needed)])],
      });
    const imports = kind === 'module' ? inUse : resolveImports(needed, destination, conventions);
    return { ...rendered, imports };
  }

  const tidy = (text: string, { destination }: RenderOptions): string =>
    isScript(destination) ? tidyBlankLines(text) : text;

  return {
    ...lookup,
    has: (stub) => lookup.find(stub) !== undefined,
    render(stub, data, options) {
      const rendered = renderStub(stub, data, options, 'file');
      return tidy(withImportLines(rendered, printImports(rendered.imports)), options);
    },
    renderEntry(stub, data, options) {
      const { lines, imports } = renderStub(stub, data, options, 'entry');
      return { text: tidy(lines.join('\n'), options), imports };
    },
    renderModule(stub, data, options) {
      const { lines, imports, importsAt = 0 } = renderStub(stub, data, options, 'module');
      const firstCode = lines.findIndex((line) => !/^\s*(\/\/|\/?\*|#!|$)/.test(line));
      const directives = lines.findIndex((line) => !line.startsWith('///'));
      const bodyAt = Math.max(directives, firstCode < importsAt ? 0 : importsAt);
      return {
        head: lines.slice(0, bodyAt).filter((line) => line !== ''),
        body: lines.slice(bodyAt).join('\n'),
        imports,
        isOurs: lookup.isOurs(stub),
      };
    },
    renderText(text, data, file) {
      const tools = { functions: stubFunctions, partial: loadPartial };
      return renderSource({ file, text }, data, tools).lines.join('\n');
    },
    specifier: (module, destination) => specifierOf(module, destination, conventions),
  };
}
