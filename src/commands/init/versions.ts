import type { Conventions } from '../../core/conventions.js';
import type { HttpTarget, SupportedPackage } from '../../core/http-target.js';
import type { Project } from '../../pipeline/project.js';
import { fittingRange } from '../../project/survey/fitting-range.js';
import { packageManagerOf, readManifest } from '../../project/survey/manifest.js';
import { overlaps, statedNode, versionInUse } from '../../project/survey/versions.js';

/** What generated code and its tests rely on, besides the framework and the ORM. */
const RELIED_ON: SupportedPackage[] = [
  { name: 'zod', label: 'Zod', from: [3, 25], use: '3.25' },
  { name: 'typescript', label: 'TypeScript', from: [5, 2], use: '5' },
  { name: 'vitest', label: 'Vitest', from: [1, 6], use: '3' },
  { name: '@faker-js/faker', label: 'Faker', from: [8, 4], use: '9' },
  { name: 'jose', label: 'jose', from: [4, 15], use: '5' },
];

const OLDEST_NODE = 20;

/** Each keeps a package in the section of package.json that it is in. */
const ADD = { npm: 'npm install', pnpm: 'pnpm add', yarn: 'yarn add', bun: 'bun add' };

export interface VersionProblem {
  message: string;
  cure: string;
}

interface Misfit {
  supported: SupportedPackage;
  message: string;
  isOld: boolean;
}

function misfitOf({ tree, root }: Project, supported: SupportedPackage): Misfit | undefined {
  const { name, label, from, below, use } = supported;
  const version = versionInUse(tree, root, name);
  const oldest = from.join('.');
  const isPreview = /^(beta|rc|next)$/.test(version ?? '');
  const isNew = below !== undefined && (isPreview || !overlaps(version, `<${below}`));
  if (!isNew && overlaps(version, `>=${oldest}`)) return undefined;
  const needed = below === undefined ? `${oldest} or later` : `${oldest} to ${use}`;
  const message = `This project has ${label} ${version}, and generated code needs ${needed}.`;
  return { supported, message, isOld: !isNew };
}

function upgradeCommand({ tree, root, config }: Project, old: SupportedPackage[]): string {
  const { packages } = readManifest(tree);
  const inCatalog = ({ name }: SupportedPackage): boolean => /^catalog:/.test(packages[name] ?? '');
  const listed = (list: SupportedPackage[]): string =>
    list.map(({ name, use }) => `${name}@${use}`).join(' ');
  const manager = config.project?.packageManager ?? packageManagerOf(tree, root);
  const [shared, own] = [old.filter(inCatalog), old.filter((each) => !inCatalog(each))];
  const command = own.length > 0 ? `${ADD[manager]} ${listed(own)}` : `${manager} install`;
  // Adding a package would take it out of the catalog.
  return shared.length === 0
    ? `Upgrade with: ${command}`
    : `Put ${listed(shared)} into the workspace's catalog, then run: ${command}`;
}

function nodeProblem({ tree, root }: Project): VersionProblem | undefined {
  const node = statedNode(tree, root);
  if (node === undefined || overlaps(node.range, `>=${OLDEST_NODE}`)) return undefined;
  return {
    message: `This project has Node ${node.range}, and generated code needs ${OLDEST_NODE} or later.`,
    cure: `Change the version of Node in ${node.file}.`,
  };
}

/** All that generated code doesn't run on. The packages that are too old share one cure. */
export function versionProblems(project: Project, http = project.http): VersionProblem[] {
  const misfits = [...project.data.supported, http.framework, ...RELIED_ON].flatMap(
    (supported) => misfitOf(project, supported) ?? [],
  );
  const old = misfits.filter(({ isOld }) => isOld).map(({ supported }) => supported);
  const problems = misfits.map(({ message, isOld }) => ({
    message,
    cure: isOld ? upgradeCommand(project, old) : 'The built-in templates are not for it yet.',
  }));
  return [...problems, nodeProblem(project) ?? []].flat();
}

/** The major versions, older than those of a new app, that the project has or is bound to. */
export function olderVersions(project: Project, http: HttpTarget): Conventions['versions'] {
  const { tree, root } = project;
  const { name, from } = http.framework;
  const usual = http.packages.dependencies?.[name] ?? '*';
  const zod = versionInUse(tree, root, 'zod') ?? fittingRange(project, 'zod', '4');
  const hasOlderFramework = !overlaps(versionInUse(tree, root, name), `>${from[0]}`);
  const versions = {
    ...(hasOlderFramework && !overlaps(usual, String(from[0])) && { [name]: from[0] }),
    ...(!overlaps(zod, '>=4') && { zod: 3 }),
  };
  return Object.keys(versions).length > 0 ? versions : undefined;
}
