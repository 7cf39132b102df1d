import { locate } from '../../../core/conventions.js';
import { mountInApp } from '../mount-in-app.js';
import { layBaseFile } from '../../../pipeline/base-files.js';
import type { Run } from '../../../pipeline/run.js';
import { editSharedFile } from '../../../pipeline/shared-files.js';
import { createView } from '../../../pipeline/view.js';

const ADMIN = 'src/admin/app.ts';

/** Lays /admin and mounts it. The lines belong to no resource, so destroying one leaves them. */
export async function mountAdmin(run: Run): Promise<void> {
  await layBaseFile(run, createView(run), ADMIN);
  const path = locate('src/app.ts', run.conventions);
  await editSharedFile(run, undefined, {
    path,
    text: "app.route('/admin', admin);",
    imports: { [run.stubs.specifier(`~/${ADMIN}`, path)]: ['admin'] },
  });
  await mountInApp(run, { at: '/admin', name: 'admin', module: `~/${ADMIN}`, isFixed: true });
  run.notice(
    "The pages are at /admin. They follow each resource's policy, so they are as open as its API.",
  );
}
