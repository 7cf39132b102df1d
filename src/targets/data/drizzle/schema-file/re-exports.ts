import type { ExistingData, ReExport, SchemaProject } from '../../../../core/existing-data.js';
import { keyOf } from '../../../../core/names.js';
import { codeOf, isTypeScript } from '../../../../project/survey/sources.js';
import { linksOf } from '../../../../source/syntax/module-links.js';
import { moduleFile, withReExported } from '../hand-written/files.js';
import { readTables } from '../hand-written/tables.js';
import { declaresTables, filesMatching } from '../survey/schema.js';

/** drizzle-kit counts a table once, however many files export it, and stops at a second view or policy. */
const SEEN_ONCE = /(View|pgPolicy|\. view) \(/;
const RELATIONS = /\b(\w+) = relations \(/g;

/** What the user's client calls a file's default export, and so what `db.query` knows it as. */
function nameInClient(project: SchemaProject, file: string): string | undefined {
  const client = project.conventions.client?.file;
  if (client === undefined) return undefined;
  return linksOf(project.tree.read(client) ?? '').imports.find(
    ({ imported, from }) => imported === 'default' && moduleFile(project, client, from) === file,
  )?.local;
}

/** What a new schema file must pass on of the user's, so that it gives every table and relation. */
export const reExportsOfTables: ExistingData['reExports'] = async (project, index, hasConfig) => {
  const { tree, conventions } = project;
  const found = (await filesMatching(tree, conventions.schema ?? []))
    .filter(isTypeScript)
    .filter((path) => path !== index);
  const reachedFrom = new Map(found.map((path) => [path, withReExported(project, [path])]));
  const declared = await readTables(project, withReExported(project, found));
  const tables = declared.filter(({ isView }) => !isView);

  const declaredIn = (file: string): string[] =>
    linksOf(tree.read(file) ?? '').declared.filter((name) => name !== 'default');
  const relationsIn = (file: string): string[] =>
    [...codeOf(tree, file).matchAll(RELATIONS)]
      .map(([, name = '']) => name)
      .filter((name) => declaredIn(file).includes(name));
  const tablesIn = (file: string, isDefault: boolean): string[] =>
    tables.flatMap(({ source, aliases: [alias = ''] = [] }) => {
      if (source?.file !== file || (source.exportName === 'default') !== isDefault) return [];
      return isDefault
        ? `default as ${nameInClient(project, file) ?? keyOf(alias)}`
        : source.exportName;
    });
  const isOfSchema = (file: string): boolean =>
    declared.some(({ source }) => source?.file === file) ||
    declaresTables(tree, file) ||
    relationsIn(file).length > 0;

  const reExports: ReExport[] = [];
  const [done, taken] = [new Set<string>(), new Set<string>()];
  // The files that pass on the most come first, and spare the others a line.
  for (const [file, reached] of [...reachedFrom].sort(([, a], [, b]) => b.length - a.length)) {
    if (done.has(file) || !reached.some(isOfSchema)) continue;
    const fresh = reached.filter((each) => !done.has(each));
    const names = fresh.flatMap(declaredIn);
    const isSafe =
      !names.some((name) => taken.has(name)) &&
      !(hasConfig && reached.some((each) => SEEN_ONCE.test(codeOf(tree, each))));
    if (isSafe && (names.length > 0 || reached.length > 1)) reExports.push({ file });
    for (const each of isSafe ? [file] : fresh) {
      const named = isSafe ? [] : [...tablesIn(each, false), ...relationsIn(each)];
      const listed = [...tablesIn(each, true), ...named.filter((name) => !taken.has(name))];
      if (listed.length > 0) reExports.push({ file: each, names: listed });
    }
    fresh.forEach((each) => done.add(each));
    names.forEach((name) => taken.add(name));
  }
  return reExports;
};
