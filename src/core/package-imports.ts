/** One way to import files of another package. `file` and `module` may hold a `*`. */
export interface PackageImport {
  /** From the project's root: `../../packages/db/src/schema.ts`. */
  file: string;
  /** As the app writes it: `@acme/db/schema`. */
  module: string;
  /** The module is another file, which passes on what this one exports. */
  isPassedOn?: boolean;
  /** What the module leads to is built from the file, so a change shows only after a build. */
  isBuilt?: boolean;
  /** What the package's `exports` must gain before the module can be imported. */
  missing?: { subpath: string; target: unknown };
}

/** What a run works out from the package.json files of a workspace, beside the conventions. */
export interface PackageImports {
  packageImports?: readonly PackageImport[];
}

export const isInFolder = (path: string, folder: string | undefined): boolean =>
  folder !== undefined && path.startsWith(`${folder}/`);

/** If `text` fits the pattern `from`, the pattern `to` with the same text for its `*`. */
function translate(text: string, from: string, to: string): string | undefined {
  const [start = '', end] = from.split('*');
  if (end === undefined) return text === from ? to : undefined;
  if (!text.startsWith(start) || !text.slice(start.length).endsWith(end)) return undefined;
  return to.replace('*', () => text.slice(start.length, text.length - end.length));
}

/** How the app imports a file of another package. The first way that fits wins. */
export function moduleOfFile(ways: readonly PackageImport[], file: string): string | undefined {
  return ways.map((way) => translate(file, way.file, way.module)).find(Boolean);
}

/** The file that an import of another package loads. */
export function fileOfModule(ways: readonly PackageImport[], module: string): string | undefined {
  return ways
    .filter(({ isPassedOn }) => !isPassedOn)
    .map((way) => translate(module, way.module, way.file))
    .find(Boolean);
}
