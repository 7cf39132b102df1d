import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { readManifest } from './manifest.js';
import { copiesOf, overlaps, statedNode, versionInUse } from './versions.js';

type Ranges = Record<string, string>;

interface Release {
  range: string;
  /** What it needs of Node, and of packages that the project may have. */
  needs?: Ranges;
  /** Packages of its own, which must be held at an older version than it would bring. */
  holds?: Ranges;
  /** Jest and TypeScript's Node16 mode can't `require()` it. */
  isEsmOnly?: boolean;
}

/** The major versions that generated code runs on, newest first. */
const RELEASES: Partial<Record<string, Release[]>> = {
  vitest: [
    { range: '^4.1.0', needs: { node: '>=20.19', '@types/node': '>=20.19', vite: '>=6' } },
    { range: '^4.1.0', needs: { '@types/node': '>=20', vite: '>=6' }, holds: { vite: '^6.4.0' } },
    { range: '^2.1.9' },
  ],
  '@faker-js/faker': [
    { range: '^10.2.0', needs: { node: '>=20.19' }, isEsmOnly: true },
    { range: '^9.9.0' },
  ],
  jose: [{ range: '^6.1.0', isEsmOnly: true }, { range: '^5.10.0' }],
  typescript: [{ range: '~6.0.0' }, { range: '^5.4.0' }],
  zod: [{ range: '^4.3.0' }, { range: '^3.25.76' }],
};

interface Place {
  tree: Files;
  root: string;
  conventions: Pick<Conventions, 'modules' | 'versions'>;
}

/** What to add for a package: the range that is wanted, or an older one if only that fits the project. */
export function fittingPackages(
  { tree, root, conventions }: Place,
  name: string,
  wanted: string,
): Ranges {
  const typed = name.startsWith('@types/') && conventions.versions?.[name.slice('@types/'.length)];
  if (typed) return { [name]: `^${typed}.0.0` };

  // Another package may have brought these, and the project's own code compiles against that copy.
  const [types] = name === '@types/node' ? copiesOf(tree, root, [name]) : [];
  if (types?.version) return { [name]: `^${types.version}` };

  const releases = RELEASES[name] ?? [];
  const [newest] = releases;
  if (!newest || !overlaps(wanted, newest.range)) return { [name]: wanted };

  const { packages } = readManifest(tree);
  const usesRequire = conventions.modules === 'commonjs' || 'jest' in packages;
  const peers = copiesOf(tree, root, Object.keys(packages));
  const has = (other: string): string | undefined =>
    other === 'node' ? statedNode(tree, root)?.range : versionInUse(tree, root, other);
  const fits = ({ range, needs = {}, isEsmOnly }: Release): boolean =>
    !(isEsmOnly && usesRequire) &&
    peers.every(({ peerDependencies }) => overlaps(peerDependencies?.[name], range)) &&
    Object.entries(needs).every(([other, needed]) => overlaps(has(other), needed));
  const release = releases.find(fits) ?? newest;
  const held = Object.entries(release.holds ?? {}).filter(([other]) => !(other in packages));
  return { ...Object.fromEntries(held), [name]: release === newest ? wanted : release.range };
}
