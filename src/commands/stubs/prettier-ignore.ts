import type { Workspace } from '../../pipeline/workspace.js';

/** Prettier takes a stub for an HTML template, and would refuse or mangle it. */
export async function hideFromPrettier(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  const { addLines } = await import('../../pipeline/write/shared-file.js');
  const path = '.prettierignore';
  const lines = (project.tree.read(path) ?? '').split('\n').map((line) => line.trim());
  for (const folder of ['.stubsmith', 'stubs']) {
    if (lines.some((line) => line.replace(/^\/|\/$/g, '') === folder)) continue;
    await addLines(workspace, path, folder);
  }
}
