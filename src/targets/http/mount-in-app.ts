import { locate } from '../../core/conventions.js';
import type { Placement } from '../../core/http-target.js';
import { hasOwnApp } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { isTypeScript } from '../../project/survey/sources.js';
import { specifierOf } from '../../render/specifier.js';
import { inspectMount, type MountState } from './inspect-mount.js';
import { addMount, mountLines, pathBelow, type Mount } from './mount.js';
import { chooseSlot } from '../apps/place.js';
import { UNKNOWN, type Slot } from '../apps/values.js';
import { forgetApp, theirApp } from './their-app.js';

export interface AppMount {
  /** The whole address. */
  at: string;
  /** The router's name, and the base module that exports it. */
  name: string;
  module: string;
}

/** The file that is to mount a router, the prefix of its routes, and the place or why there is none. */
type Site = { file: string; prefix: string } & (Placement | { reason: string });

const WHERE_TO_MOUNT = 'after your middleware and before any handler of unknown paths';

function placementOf({ node, name }: Slot): Placement {
  if (name !== undefined) return { name, place: { start: node.getStart(), end: node.end } };
  const [before, dot] = node.getChildren();
  return { place: { start: dot?.getStart() ?? 0, end: before?.end ?? 0, isLink: true } };
}

async function findSite(project: Project, address: string): Promise<Site> {
  const { conventions, tree, http } = project;
  const file = conventions.app ?? locate('src/index.ts', conventions);
  const source = conventions.app && tree.read(file);
  if (!source) return { file, prefix: '', reason: 'it is not clear which file creates your app' };
  const app = await theirApp(project);
  const prefix = app?.prefix ?? '';
  if (prefix.includes(UNKNOWN)) {
    const reason = `only running ${file} would show its base path. Put the whole address of the routes into project.apiPath in the config`;
    return { file, prefix: address.replace(/\/api$/, ''), reason };
  }
  const choice = app && !http.findPlace ? chooseSlot(app, address) : undefined;
  if (choice && 'slot' in choice)
    return { file: choice.slot.file, prefix: choice.slot.path, ...placementOf(choice.slot) };
  if (!`${address}/`.startsWith(`${prefix}/`)) {
    const reason = `the app of ${file} serves only below ${prefix}. Mount it on an app with no base path`;
    return { file, prefix: '', reason };
  }
  if (choice) return { file, prefix, reason: choice.obstacle };
  const placement = await http.findPlace?.(file, source);
  return { file, prefix, ...(placement ?? { reason: `${file} keeps its app in no variable` }) };
}

function mountIn(project: Project, { file, prefix }: Site, wanted: AppMount): Mount {
  const { conventions, tree, http } = project;
  const isJavaScript = !isTypeScript(file);
  // Node finds a TypeScript file only by its real name, and loads it only through tsx.
  const imports = isJavaScript ? { ending: '.ts' as const } : conventions.imports;
  const needsLoader =
    isJavaScript && conventions.modules === 'commonjs' && !tree.read(file)?.includes('tsx/cjs');
  return {
    at: pathBelow(prefix, wanted.at),
    name: wanted.name,
    from: specifierOf(`~/${wanted.module}`, file, { ...conventions, imports }),
    http,
    loader: needsLoader ? 'tsx/cjs' : undefined,
  };
}

/**
 * Mounts a router in the project's own app, or says how to, or what is wrong with the mount that is
 * there. Gives the state that it leaves. Does nothing where the app is ours.
 */
export async function mountInApp(
  { project, report }: Workspace,
  wanted: AppMount,
): Promise<MountState['status']> {
  if (!hasOwnApp(project)) return 'mounted';
  const { conventions, tree, http } = project;
  const { status, message, cure } = await inspectMount(project, wanted);
  if (cure !== undefined && status !== 'missing') report.notice(`Warning: ${message} ${cure}`);
  if (status !== 'missing') return status;

  const site = await findSite(project, wanted.at);
  const { file } = site;
  const source = tree.read(file) ?? '';
  const mount = mountIn(project, site, wanted);
  const askToMount = (reason: string, lines = mountLines(mount, source).join('\n')): 'missing' => {
    const where = http.advice?.whereToMount ?? WHERE_TO_MOUNT;
    report.notice(
      `${wanted.at} is not mounted yet, because ${reason}. Add these lines, ${where}:\n${lines.replace(/^/gm, '  ')}`,
    );
    return 'missing';
  };
  if ('reason' in site) return askToMount(site.reason);
  const result = await addMount(file, source, site, mount);
  if (result.status === 'impossible') return askToMount(result.reason, result.lines);
  if (!isTypeScript(file) && conventions.modules === 'esm') {
    return askToMount(
      `${file} is JavaScript, and loads TypeScript only when started with node --import tsx`,
    );
  }
  if (result.status === 'changed') tree.write(file, result.text);
  forgetApp(project);
  report.notice(`${file} now serves the generated routes under ${wanted.at}.`);
  return 'mounted';
}
