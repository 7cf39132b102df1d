import type { Conventions } from '../../core/conventions.js';
import type { HttpTarget, SupportedPackage } from '../../core/http-target.js';
import { placeAt, type Place } from '../../pipeline/packages/tools.js';
import type { Project } from '../../pipeline/project.js';
import { fittingPackages } from '../../project/survey/fitting-packages.js';
import { surveyLayout } from '../../project/survey/layout.js';
import { packageManagerOf, readManifest } from '../../project/survey/manifest.js';
import { readTsconfig } from '../../project/survey/tsconfig.js';
import { overlaps, statedNode, versionInUse } from '../../project/survey/versions.js';

/** What generated code and its tests rely on, besides the framework and the ORM. */
const RELIED_ON: SupportedPackage[] = [
  { name: 'zod', label: 'Zod', from: [3, 25], use: '3.25', older: [3] },
  { name: 'typescript', label: 'TypeScript', from: [5, 4], use: '5' },
  { name: '@types/node', label: '@types/node', from: [18, 19], use: '20' },
  { name: 'vitest', label: 'Vitest', from: [2, 0], use: '3' },
  { name: '@faker-js/faker', label: 'Faker', from: [9, 1], use: '9' },
  { name: 'jose', label: 'jose', from: [4, 15], use: '5' },
];

const OLDEST_NODE = '20.12';

/** Each keeps a package in the section of package.json that it is in. */
export const ADD = { npm: 'npm install', pnpm: 'pnpm add', yarn: 'yarn add', bun: 'bun add' };

export interface VersionProblem {
  message: string;
  cure: string;
}

interface Misfit {
  supported: SupportedPackage;
  message: string;
  isOld: boolean;
}

/** The app, or the package of its tables. */
type Package = Place & Pick<Project, 'config' | 'data'>;

const packagesOf = ({ data }: Project, http: HttpTarget): SupportedPackage[] => [
  ...data.supported,
  http.framework,
  ...RELIED_ON,
];

function misfitOf({ tree, root }: Package, supported: SupportedPackage): Misfit | undefined {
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

/** Models import each other. The first one brings a loader for a tool that needs it, where it can. */
function loaderMisfit(
  { tree, root, config, data }: Package,
  supported: SupportedPackage,
): Misfit | undefined {
  const need = data.loaderForJsEndings(tree, root);
  if (need?.tool !== supported.name || !('obstacle' in need)) return undefined;
  const { ending } = config.project?.imports ?? surveyLayout(tree, root).imports;
  if (ending !== '.js') return undefined;
  const message = `This project has ${supported.label} ${need.version}, which can't follow imports that end in .js, as those between models will, and ${need.obstacle}.`;
  return { supported: { ...supported, use: need.mendedIn }, message, isOld: true };
}

function upgradeCommand({ tree, root, config }: Package, old: SupportedPackage[]): string {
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

/** Before version 6, TypeScript compiles to ES5 unless it is told otherwise, or `module` implies more. */
function targetProblem({ tree, root }: Project): VersionProblem | undefined {
  const tsconfig = readTsconfig(tree, root);
  if (!tsconfig) return undefined;
  const isImplied =
    /^node/i.test(tsconfig.module ?? '') || overlaps(versionInUse(tree, root, 'typescript'), '>=6');
  if (tsconfig.target ? !/^es[35]$/i.test(tsconfig.target) : isImplied) return undefined;
  return {
    message: 'This project compiles to ES5, and generated code needs ES2015 or later.',
    cure: 'Set "target" in tsconfig.json, such as to "es2022".',
  };
}

/** The packages that are too old share one cure. */
function problemsIn(place: Package, packages: readonly SupportedPackage[]): VersionProblem[] {
  const misfits = packages.flatMap(
    (supported) => misfitOf(place, supported) ?? loaderMisfit(place, supported) ?? [],
  );
  const where = place.folder && `In ${place.folder}: `;
  const old = misfits.filter(({ isOld }) => isOld).map(({ supported }) => supported);
  return misfits.map(({ message, isOld }) => ({
    message,
    cure: isOld ? where + upgradeCommand(place, old) : 'The built-in templates are not for it yet.',
  }));
}

/** The app's queries don't compile against tables that another version of the ORM has made. */
function secondOrm({ tree, root, data }: Project, home: Place): VersionProblem | undefined {
  const [{ name, label }] = data.supported;
  const [own, theirs] = [versionInUse(tree, root, name), versionInUse(home.tree, home.root, name)];
  if (theirs === undefined || overlaps(own, theirs)) return undefined;
  return {
    message: `The app has ${label} ${own}, and ${home.folder} has ${theirs}.`,
    cure: `Give ${name} the same range in both package.json files, then install.`,
  };
}

/** All that generated code doesn't run on. `home` is the package that sets up the ORM. */
export function versionProblems(
  project: Project,
  http = project.http,
  home = placeAt(project, project.conventions.databasePackage),
): VersionProblem[] {
  const { config, data } = project;
  return [
    problemsIn({ ...placeAt(project), config, data }, packagesOf(project, http)),
    home.folder
      ? [
          problemsIn({ ...home, config, data }, data.supported),
          secondOrm(project, home) ?? [],
        ].flat()
      : [],
    nodeProblem(project) ?? [],
    targetProblem(project) ?? [],
  ].flat();
}

/** The versions that the project has, or is bound to, and that need other code than a new app's. */
export function olderVersions(
  project: Project,
  http: HttpTarget,
  home: Place,
): Conventions['versions'] {
  const { tree, root } = project;
  const found = packagesOf(project, http).flatMap(({ name, older = [] }) => {
    const isOrm = project.data.supported.some((one) => one.name === name);
    const version =
      versionInUse(tree, root, name) ??
      (isOrm ? versionInUse(home.tree, home.root, name) : undefined) ??
      fittingPackages(project, name, '*')[name];
    const match = older.find(
      (each) => overlaps(version, `${each}`) && !overlaps(version, `>${each}`),
    );
    return match === undefined ? [] : [[name, match] as const];
  });
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}
