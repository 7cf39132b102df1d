import { createRequire } from 'node:module';
import type { Files } from '../../core/files.js';
import { readJson } from '../../core/text.js';
import { rangeOf } from './manifest.js';
import { foldersUp } from './sources.js';

interface PackageJson {
  version?: string;
  peerDependencies?: Record<string, string>;
  engines?: { node?: string };
  volta?: { node?: string };
}

/** Loaded on first use, because most commands compare no versions, and the callers can't await. */
const semver = (): typeof import('semver') =>
  createRequire(import.meta.url)('semver') as typeof import('semver');

/** Whether some version is in both ranges. What is no range, such as `latest`, fits anything. */
export function overlaps(a: string | undefined, b: string): boolean {
  const { validRange, intersects, valid, coerce } = semver();
  if (a === undefined || !validRange(a) || !validRange(b)) return true;
  // A preview counts as the release that it leads to.
  return intersects(valid(a) ? String(coerce(a)) : a, b);
}

function installedCopy(files: Files, root: string, name: string): PackageJson | undefined {
  const path = foldersUp(files, root)
    .map((folder) => `${folder}node_modules/${name}/package.json`)
    .find((candidate) => files.exists(candidate));
  return path === undefined ? undefined : (readJson(files, path) as PackageJson);
}

/** What stands before the version of a direct dependency, in each kind of lock file. */
function lockPatterns(name: string, range: string): Record<string, string> {
  const [key, asked] = [name, range].map((text) => text.replace(/[^\w@/-]/g, '\\$&'));
  return {
    'package-lock.json': `"(?:(?!node_modules/)[^"])*node_modules/${key}":\\s*\\{\\s*"version":\\s*"`,
    'pnpm-lock.yaml': `\\s'?${key}'?:\\s+specifier: .*\\s+version: `,
    'yarn.lock': `(?:^|[\\s"])${key}@(?:npm:)?${asked}(?=[",:]).*\\s+version:? "?`,
    'bun.lock': `"${key}": \\["${key}@`,
  };
}

/** A workspace may lock several, so the oldest comes first. */
function lockedVersions(files: Files, root: string, name: string, range: string): string[] {
  const found = foldersUp(files, root).flatMap((folder) =>
    Object.entries(lockPatterns(name, range)).flatMap(([file, before]) => {
      const pattern = new RegExp(`${before}(\\d+\\.\\d+\\.\\d+[\\w.-]*)`, 'g');
      return Array.from(
        files.read(folder + file)?.matchAll(pattern) ?? [],
        ([, version]) => version,
      );
    }),
  );
  return found.flatMap((version) => semver().valid(version) ?? []).sort(semver().compare);
}

/**
 * The version of a package that the project runs on: the installed one, else the locked one, else
 * the range from which an install would choose. Undefined if package.json doesn't name the package.
 */
export function versionInUse(files: Files, root: string, name: string): string | undefined {
  const range = rangeOf(files, root, name);
  if (range === undefined) return undefined;
  // An install replaces a copy that the range rules out.
  const isAllowed = (version?: string): boolean =>
    version !== undefined && overlaps(version, range);
  const installed = installedCopy(files, root, name)?.version;
  if (isAllowed(installed)) return installed;
  return lockedVersions(files, root, name, range).find(isAllowed) ?? range;
}

/** The package.json of the copies that the project's code would import, whoever brought them. */
export function copiesOf(files: Files, root: string, names: string[]): PackageJson[] {
  const lock = readJson(files, 'package-lock.json') as
    { packages?: Record<string, PackageJson> } | undefined;
  return names.flatMap(
    (name) => installedCopy(files, root, name) ?? lock?.packages?.[`node_modules/${name}`] ?? [],
  );
}

/** The versions of Node that the project says it runs on, and the file that says so. */
export function statedNode(
  files: Files,
  root: string,
): { range: string; file: string } | undefined {
  const stated = foldersUp(files, root).flatMap((folder) => {
    const { volta, engines } = (readJson(files, `${folder}package.json`) ?? {}) as PackageJson;
    const pinned = ['.nvmrc', '.node-version'].map((name) => ({
      file: folder + name,
      range: files.read(folder + name)?.trim() ?? '',
    }));
    return [
      ...pinned,
      { file: `${folder}package.json`, range: volta?.node ?? engines?.node ?? '' },
    ];
  });
  return stated.find(({ range }) => range !== '' && semver().validRange(range));
}
