import { inputError } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import { readJson } from '../../core/text.js';
import { readManifest } from '../../project/survey/manifest.js';

/** The root of a workspace holds other packages, so an app laid there would be a second one. */
export function refuseWorkspaceRoot(files: Files, root: string): void {
  const { workspaces } = (readJson(files, 'package.json') ?? {}) as { workspaces?: unknown };
  const isRoot = workspaces ?? /^packages:/m.test(files.read('pnpm-workspace.yaml') ?? '');
  const { packages } = readManifest(files);
  if (!isRoot || ['hono', 'express', 'drizzle-orm'].some((name) => name in packages)) return;
  throw inputError(
    `${root} is the root of a workspace, and has no app of its own.`,
    "Run this in the app's package, or make one: stubsmith init apps/api. Nothing was written.",
  );
}
