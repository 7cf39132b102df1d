import type { Run } from '../../pipeline/run.js';

/** Prettier takes a stub for an HTML template, and would refuse or mangle it. */
export async function hideFromPrettier(run: Run): Promise<void> {
  const { editSharedFile } = await import('../../pipeline/shared-files.js');
  const path = '.prettierignore';
  const lines = (run.tree.read(path) ?? '').split('\n').map((line) => line.trim());
  for (const folder of ['.stubsmith', 'stubs']) {
    if (lines.some((line) => line.replace(/^\/|\/$/g, '') === folder)) continue;
    await editSharedFile(run, undefined, { path, text: folder, imports: {} });
  }
}
