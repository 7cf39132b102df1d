import { failure, inputError } from '../../core/errors.js';
import type { HttpTarget } from '../../core/http-target.js';
import { readJson } from '../../core/text.js';
import type { Place } from '../../pipeline/packages/tools.js';
import type { Project } from '../../pipeline/project.js';
import { appsAround } from '../../project/packages/apps.js';
import { targetsIn } from '../../project/survey/layout.js';
import { readManifest } from '../../project/survey/manifest.js';
import { labelOf, unsupported } from '../../project/survey/unsupported.js';
import { refuseOtherServer } from '../../targets/http/recognise.js';
import { versionProblems } from './versions.js';

const OTHER_ORMS = {
  '@prisma/client': 'Prisma',
  prisma: 'Prisma',
  typeorm: 'TypeORM',
  sequelize: 'Sequelize',
  mongoose: 'Mongoose',
  '@mikro-orm/core': 'MikroORM',
  kysely: 'Kysely',
  knex: 'Knex',
};

/** Throws if what the built-in templates generate would not run in this project. */
export function refuseUnsupported(project: Project, http: HttpTarget, home: Place): void {
  const { data } = project;
  refuseOtherServer(project);
  const { packages } = readManifest(home.tree);
  const [{ name, label }] = data.supported;
  const other = name in packages ? undefined : labelOf(OTHER_ORMS, packages);
  if (other !== undefined)
    throw unsupported(`This project uses ${other}, and the built-in templates are for ${label}.`);

  const problems = versionProblems(project, http, home);
  if (problems.length === 0) return;
  const cures = new Set(problems.map(({ cure }) => cure));
  throw unsupported(problems.map(({ message }) => message).join('\n'), [...cures].join('\n'));
}

/** An app laid at the root of a workspace, or in a library of an app, would be a second one. */
export function refuseWorkspaceRoot({ tree, root, setup, data }: Project): void {
  const apps = appsAround(tree, root, setup.httpTargets).map(({ folder }) => folder);
  if (apps.length > 0) {
    throw inputError(
      `${root} is part of a workspace, and has no app of its own.`,
      `Run this in ${apps.join(' or ')}. Nothing was written.`,
    );
  }
  const { workspaces } = (readJson(tree, 'package.json') ?? {}) as { workspaces?: unknown };
  const isRoot = workspaces ?? /^packages:/m.test(tree.read('pnpm-workspace.yaml') ?? '');
  const hasApp =
    targetsIn(tree, setup.httpTargets).length > 0 ||
    data.supported[0].name in readManifest(tree).packages;
  if (!isRoot || hasApp) return;
  throw inputError(
    `${root} is the root of a workspace, and has no app of its own.`,
    "Run this in the app's package, or make one: stubsmith init apps/api. Nothing was written.",
  );
}

/** Records of models with no project.json mean that it was lost, so no second base app may be laid. */
export function refuseLostRecord({ base, records }: Project): void {
  if (base || ![...records.values()].some(({ tables }) => tables.length > 0)) return;
  throw failure(
    'damaged-record',
    '.stubsmith/project.json is missing.',
    'Restore it from version control.',
  );
}
