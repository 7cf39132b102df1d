import { code, imported, literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import type { FoundTable } from '../../core/found-tables.js';
import type { Run } from '../../pipeline/run.js';
import { editSharedFile } from '../../pipeline/shared-files.js';

/**
 * Declares the enums that the database holds by name, in a file of their own: models import each
 * other, so one of them could not be sure to find another's enum ready. They outlive any resource,
 * as they do in the database.
 */
export async function declareNamedTypes(run: Run, tables: readonly FoundTable[]): Promise<void> {
  const { enumBuilder } = await run.dialect.reader();
  const index = locate('src/db/schema.ts', run.conventions);
  for (const { storage } of tables.flatMap(({ columns }) => columns)) {
    const { isNamed, from, builder, sql } = storage.exact ?? {};
    if (storage.kind !== 'enum' || !isNamed || from === undefined || enumBuilder === undefined)
      continue;
    const path = locate(from.slice('~/'.length), run.conventions);
    if (run.tree.read(path)?.includes(`export const ${builder} =`)) continue;
    const call = code`${imported(enumBuilder, run.dialect.core)}(${literal(sql)}, ${literal(storage.values)})`;
    const line = `export const ${builder} = ${call.text};`;
    const text =
      run.flags.format === false ? line : (await run.formatter.format(path, line)).trim();
    await editSharedFile(run, undefined, { path, text, imports: call.imports });
    const exported = `export * from ${literal(run.stubs.specifier(from, index))};`;
    await editSharedFile(run, undefined, { path: index, text: exported, imports: {} });
  }
}
