import { literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import type { FoundTable } from '../../core/found-tables.js';
import type { ExactType } from '../../core/table.js';
import { gatherTables } from '../../pipeline/base/schema-file.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { handWrittenFiles } from './requests.js';

/** Whether a file of the user's exports this enum under the name that ours has. */
async function isExportedAlready(
  { project }: Workspace,
  own: string,
  { builder, sql }: ExactType,
): Promise<boolean> {
  const { sources } = project;
  return (await handWrittenFiles(project)).some(
    (path) =>
      path !== own &&
      sources.links(path).declared.includes(builder) &&
      sources.read(path).replaceAll('"', "'").includes(literal(sql)),
  );
}

/**
 * Declares the enums that the database holds by name, in a file of their own: models import each
 * other, so one of them could not be sure to find another's enum ready. They outlive any resource,
 * as they do in the database.
 */
export async function declareEnums(workspace: Workspace, tables: FoundTable[]): Promise<void> {
  const { project, flags } = workspace;
  const index = locate('src/db/schema.ts', project.conventions);
  for (const { storage } of tables.flatMap(({ columns }) => columns)) {
    if (storage.kind !== 'enum' || !storage.exact?.isNamed) continue;
    const { from = '', builder, sql } = storage.exact;
    const path = locate(from.slice('~/'.length), project.conventions);
    if (project.tree.read(path)?.includes(`export const ${builder} =`)) continue;
    const call = (await project.data.existing()).namedEnum(sql, storage.values);
    const line = `export const ${builder} = ${call.text};`;
    const text =
      flags.format === false ? line : (await project.formatter.format(path, line)).trim();
    await addLines(workspace, path, text, call.imports);
    // One name can't be exported twice, and the ORM's tools see the enum there.
    if (await isExportedAlready(workspace, path, storage.exact)) continue;
    await gatherTables(workspace, createView(project));
    const exported = `export * from ${literal(project.stubs.specifier(from, index))};`;
    await addLines(workspace, index, exported);
  }
}
