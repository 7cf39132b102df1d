import { locate } from '../../core/conventions.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { isTypeScript } from '../../project/survey/sources.js';
import { specifierOf } from '../../render/specifier.js';
import { addMount, mountLines, pathBelow, type Mount } from './mount.js';

export interface AppMount {
  at: string;
  /** The router's name, and the `~/` module that exports it. */
  name: string;
  module: string;
  /** Its pages link to each other by this path, so it can't stand below another. */
  isFixed?: boolean;
}

const WHERE_TO_MOUNT = 'after your middleware and before any handler of unknown paths';

/** Mounts a router in the project's own app, or says how to. Does nothing where the app is ours. */
export async function mountInApp({ project, report }: Workspace, wanted: AppMount): Promise<void> {
  if (!hasOwnApp(project)) return;
  const { conventions, tree, http } = project;
  const { app = locate('src/index.ts', conventions), modules } = conventions;
  const source = conventions.app && tree.read(app);
  const isJavaScript = !isTypeScript(app);
  // Node finds a TypeScript file only by its real name, and loads it only through tsx.
  const imports = isJavaScript ? { ending: '.ts' as const } : conventions.imports;
  const needsLoader = isJavaScript && modules === 'commonjs' && !source?.includes('tsx/cjs');
  const mount: Mount = {
    ...wanted,
    from: specifierOf(wanted.module, app, { ...conventions, imports }),
    http,
    loader: needsLoader ? 'tsx/cjs' : undefined,
  };
  const askToMount = (reason: string, lines = mountLines(mount, source).join('\n')): void => {
    const where = http.advice?.whereToMount ?? WHERE_TO_MOUNT;
    report.notice(
      `${wanted.at} is not mounted yet, because ${reason}. Add these lines, ${where}:\n${lines.replace(/^/gm, '  ')}`,
    );
  };
  if (!source) return askToMount('it is not clear which file creates your app');

  const router = await http.findRouter(app, source);
  const basePath = router?.basePath ?? '';
  const address = (basePath + pathBelow(basePath, wanted.at)).replace(/\/$/, '');
  if (wanted.isFixed && address !== wanted.at) {
    return askToMount(
      `the app of ${app} serves only below ${basePath}. Mount it on an app with no base path`,
    );
  }
  const result = await addMount(app, source, router, mount);
  if (result.status === 'present') return;
  if (result.status === 'impossible') return askToMount(result.reason, result.lines);
  if (isJavaScript && modules === 'esm') {
    return askToMount(
      `${app} is JavaScript, and loads TypeScript only when started with node --import tsx`,
    );
  }
  tree.write(app, result.text);
  report.notice(`${app} now serves the generated routes under ${address}.`);
}
