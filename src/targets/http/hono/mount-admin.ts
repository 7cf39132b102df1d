import { locate } from '../../../core/conventions.js';
import { layBaseFile } from '../../../pipeline/base/files.js';
import type { View } from '../../../pipeline/view.js';
import type { Workspace } from '../../../pipeline/workspace.js';
import { addLines } from '../../../pipeline/write/shared-file.js';
import { mountInApp } from '../mount-in-app.js';

const ADMIN = 'src/admin/app.ts';

/** Lays /admin and mounts it. The lines belong to no resource, so destroying one leaves them. */
export async function mountAdmin(workspace: Workspace, view: View): Promise<void> {
  const { project, report } = workspace;
  await layBaseFile(workspace, view, ADMIN);
  const path = locate('src/app.ts', project.conventions);
  await addLines(workspace, path, project.http.mount('app', '/admin', 'admin').text, {
    [project.stubs.specifier(`~/${ADMIN}`, path)]: ['admin'],
  });
  await mountInApp(workspace, { at: '/admin', name: 'admin', module: ADMIN });
  report.notice(
    "The pages are at /admin. They follow each resource's policy, so they are as open as its API.",
  );
}
