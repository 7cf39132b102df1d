import { failure, type StubsmithError } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import type { SupportedPackage } from '../../core/http-target.js';
import { readManifest, versionOf } from './manifest.js';

export function unsupported(problem: string, way?: string): StubsmithError {
  const still =
    'Nothing was written. Generators and stubs of your own work here all the same: start with stubsmith make:generator.';
  return failure('unsupported-stack', problem, way === undefined ? still : `${way}\n${still}`);
}

/** The label of the first of these packages that the project has. */
export function labelOf(labels: Record<string, string>, packages: object): string | undefined {
  return Object.entries(labels).find(([name]) => name in packages)?.[1];
}

/** Throws if the project has a version of the package that generated code doesn't run on. */
export function refuseVersion(files: Files, root: string, supported: SupportedPackage): void {
  const { name, label, from, below, use } = supported;
  const range = readManifest(files).packages[name] ?? '';
  const isPreview = below !== undefined && /^(beta|rc|next)$/.test(range);
  const [major, minor = 0] = isPreview ? [below] : (versionOf(files, root, name) ?? []);
  if (major === undefined) return;
  const isOld = major < from[0] || (major === from[0] && minor < from[1]);
  if (!isOld && major < (below ?? Infinity)) return;
  const version = below === undefined ? major : `${major}.${minor}`;
  throw unsupported(
    `This project uses ${label} ${version}, and the built-in templates are for ${label} ${use}.`,
    isOld ? `Upgrade to ${name}@${use}, then run this command again.` : undefined,
  );
}
