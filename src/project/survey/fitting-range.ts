import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { readManifest } from './manifest.js';
import { overlaps, peerRanges, statedNode, versionInUse } from './versions.js';

interface Release {
  range: string;
  /** What it needs of Node, and of packages that the project may have. */
  needs?: Record<string, string>;
  /** Jest and TypeScript's Node16 mode can't `require()` it. */
  isEsmOnly?: boolean;
}

const RECENT_NODE = { node: '>=20.19' };

/** The major versions that generated code runs on, newest first. */
const RELEASES: Record<string, Release[]> = {
  vitest: [
    { range: '^4.1.0', needs: { ...RECENT_NODE, vite: '>=6', '@types/node': '>=20.19' } },
    { range: '^2.1.9' },
  ],
  '@faker-js/faker': [
    { range: '^10.2.0', needs: RECENT_NODE, isEsmOnly: true },
    { range: '^9.9.0' },
  ],
  jose: [{ range: '^6.1.0', isEsmOnly: true }, { range: '^5.10.0' }],
  typescript: [{ range: '~6.0.0' }, { range: '^5.4.0' }],
  zod: [{ range: '^4.3.0' }, { range: '^3.25.76' }],
  '@types/express': [{ range: '^5.0.6', needs: { express: '>=5' } }, { range: '^4.17.21' }],
};

interface Place {
  tree: Files;
  root: string;
  conventions: Pick<Conventions, 'modules'>;
}

/** The range for a package that we add: `wanted`, or an older one if only that fits the project. */
export function fittingRange(
  { tree, root, conventions }: Place,
  name: string,
  wanted: string,
): string {
  const releases = Object.hasOwn(RELEASES, name) ? (RELEASES[name] ?? []) : [];
  if (releases[0] === undefined || !overlaps(wanted, releases[0].range)) return wanted;

  const usesRequire = conventions.modules === 'commonjs' || 'jest' in readManifest(tree).packages;
  const peers = peerRanges(tree, root);
  const has = (other: string): string | undefined =>
    other === 'node' ? statedNode(tree, root)?.range : versionInUse(tree, root, other);
  const fitting = releases.find(
    ({ range, needs = {}, isEsmOnly }) =>
      !(isEsmOnly && usesRequire) &&
      peers.every((peer) => overlaps(peer[name], range)) &&
      Object.entries(needs).every(([other, needed]) => overlaps(has(other), needed)),
  );
  return fitting === undefined || fitting === releases[0] ? wanted : fitting.range;
}
