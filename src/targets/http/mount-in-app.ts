import { locate } from '../../core/conventions.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { isTypeScript } from '../../project/survey/sources.js';
import { specifierOf } from '../../render/specifier.js';
import { addMount, below, mountLines, routerOf, type Mount } from './mount.js';

export interface AppMount {
  at: string;
  /** The router's name, and the `~/` module that exports it. */
  name: string;
  module: string;
  /** Its pages link to each other by this path, so it can't stand below another. */
  isFixed?: boolean;
}

function askToMount({ report }: Workspace, { at }: AppMount, reason: string, lines: string): void {
  const { notice } = report;
  notice(
    `${at} is not mounted yet, because ${reason}. Add these lines, after your middleware and before any handler of unknown paths:\n${lines.replace(/^/gm, '  ')}`,
  );
}

/** Mounts a router in the project's own app, or says how to. Does nothing where the app is ours. */
export async function mountInApp(workspace: Workspace, wanted: AppMount): Promise<void> {
  const { report, project } = workspace;
  const { conventions, tree } = project;
  if (!hasOwnApp(project)) return;
  const { app = locate('src/index.ts', conventions), modules } = conventions;
  const source = conventions.app && tree.read(app);
  const isPlain = !isTypeScript(app);
  // Node finds a TypeScript file only by its real name, and loads it only through tsx.
  const layout = isPlain ? { ...conventions, imports: { ending: '.ts' as const } } : conventions;
  const mount: Mount = {
    ...wanted,
    from: specifierOf(wanted.module, app, layout),
    http: project.http,
    loader:
      isPlain && modules === 'commonjs' && !source?.includes('tsx/cjs') ? 'tsx/cjs' : undefined,
  };
  const lines = mountLines(mount, source).join('\n');
  if (!source)
    return askToMount(workspace, wanted, 'it is not clear which file creates your app', lines);

  const { basePath = '' } = (await routerOf(app, source, project.http)) ?? {};
  const address = (basePath + below(basePath, wanted.at)).replace(/\/$/, '');
  if (wanted.isFixed && address !== wanted.at) {
    const reason = `the app of ${app} serves only below ${basePath}. Mount it on an app with no base path`;
    return askToMount(workspace, wanted, reason, lines);
  }
  const result = await addMount(app, source, mount);
  if (result.status === 'impossible') askToMount(workspace, wanted, result.reason, result.lines);
  if (result.status !== 'changed') return;
  if (isPlain && modules === 'esm') {
    const reason = `${app} is JavaScript, and loads TypeScript only when started with node --import tsx`;
    return askToMount(workspace, wanted, reason, lines);
  }
  tree.write(app, result.text);
  report.notice(`${app} now serves the generated routes under ${address}.`);
}
