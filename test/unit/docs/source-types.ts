import { fileURLToPath } from 'node:url';
import { Project } from 'ts-morph';

// Only the files named here are read, which takes a fraction of the time.
const project = new Project({
  skipLoadingLibFiles: true,
  compilerOptions: { types: [], noResolve: true },
});
project.addSourceFilesAtPaths(
  ['core/**/*.ts', 'runner/run.ts', 'testing.ts'].map((files) =>
    fileURLToPath(new URL(`../../../src/${files}`, import.meta.url)).replaceAll('\\', '/'),
  ),
);

function typeOf(file: string, name: string) {
  const source = project.getSourceFileOrThrow((each) =>
    each.getFilePath().endsWith(`/src/${file}`),
  );
  return (source.getInterface(name) ?? source.getTypeAliasOrThrow(name)).getType();
}

/** The keys of an interface in src/, inherited ones too. */
export const keysOf = (file: string, name: string) =>
  typeOf(file, name)
    .getProperties()
    .map((property) => property.getName());

/** The words of a union type in src/. */
export const wordsOf = (file: string, name: string) =>
  typeOf(file, name)
    .getUnionTypes()
    .map((type) => String(type.getLiteralValue()));
