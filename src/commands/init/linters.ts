import { resolve } from 'node:path';
import { locate, migrationsFolder } from '../../core/conventions.js';
import { STATE_FOLDER } from '../../core/files.js';
import { isObject } from '../../core/shapes.js';
import { VITEST_CONFIG } from '../../pipeline/base/used.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { isBiomeOne } from '../../render/linters/biome-config.js';
import { isFlat } from '../../render/linters/eslint.js';
import type { LinterChoice } from '../../render/linters/linter.js';
import { addJsonItem, parseJsonc } from '../../source/json.js';
import { addIgnores, ignoresOf } from './eslint-ignores.js';

const USES_TYPES = /projectService|tsconfigPath|TypeChecked|type-check|\bproject["']?\s*:/;
/** A flat config reads JSON only through a plugin, which these bring. */
const READS_JSON = /antfu|json/i;

/** Our files that a linter which needs types would refuse, since no tsconfig.json includes them. */
async function outsideTsconfig({ tree, conventions }: Project, config: string): Promise<string[]> {
  if (!conventions.existing || !USES_TYPES.test(config)) return [];
  const named = config.match(/tsconfig\.[\w.-]+\.json/g)?.find((name) => tree.exists(name));
  const path = named ?? 'tsconfig.json';
  const tsconfig = parseJsonc(path, tree.read(path) ?? '');
  const listed = isObject(tsconfig) ? (tsconfig.include ?? tsconfig.files) : undefined;
  if (!Array.isArray(listed)) return [];

  const { minimatch } = await import('minimatch');
  const globs = listed
    .flatMap((glob) => [String(glob), `${glob}/**`])
    .map((glob) => glob.replace(/^(\.\/)+/, ''));
  const ours = ['stubsmith.config.ts', VITEST_CONFIG, `${locate('test', conventions)}/`];
  return ours.filter(
    (one) => !globs.some((glob) => minimatch(one.replace(/\/$/, '/any.ts'), glob)),
  );
}

async function hideFromEslint(
  workspace: Workspace,
  choice: LinterChoice,
  isHere: boolean,
): Promise<void> {
  const { project, report } = workspace;
  const { folder, config = '' } = choice;
  const source = (isHere ? project.tree.read(config) : folder.read(config)) ?? '';
  if (source.includes(STATE_FOLDER)) return;
  const untyped = await outsideTsconfig(project, source);
  if (!isFlat(choice)) {
    // With a legacy config, ESLint passes over folders that start with a dot.
    for (const path of untyped) await addLines(workspace, '.eslintignore', path);
    return;
  }
  const prefix = folder.file.replace(/[^/]*$/, '');
  // The ORM's tools name and lay out these files. A project that has some has settled that itself.
  const snapshots = `${migrationsFolder(project.conventions)}/meta`;
  const isNew = READS_JSON.test(source) && project.tree.list(snapshots).length === 0;
  const paths = [`${STATE_FOLDER}/`, ...(isNew ? [`${snapshots}/`] : []), ...untyped].map(
    (path) => prefix + path,
  );
  const changed = isHere ? addIgnores(source, paths) : undefined;
  if (changed !== undefined) project.tree.write(config, changed);
  else if (untyped.length > 0 || READS_JSON.test(source))
    report.notice(
      `Add { ${ignoresOf(source, paths)} } to ${resolve(folder.path, config)}, or ESLint may report Stubsmith's own files.`,
    );
}

/** Biome 1 has one settings file for all folders, so that file must name ours. */
function hideFromBiomeOne(
  { project, report }: Workspace,
  choice: LinterChoice,
  isHere: boolean,
): void {
  const { folder, config = 'biome.json' } = choice;
  const source = (isHere ? project.tree.read(config) : folder.read(config)) ?? '{\n}\n';
  if (source.includes(STATE_FOLDER)) return;
  const changed = isHere ? addJsonItem(source, ['files', 'ignore'], STATE_FOLDER) : undefined;
  if (changed !== undefined) project.tree.write(config, changed);
  else
    report.notice(
      `Add "${STATE_FOLDER}" to files.ignore in ${resolve(folder.path, config)}, or Biome reports Stubsmith's records.`,
    );
}

/** Keeps the project's linters from reading our records. Biome 2 is told so from inside their folder. */
export async function hideFromLinters(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  for (const choice of project.formatter.linters.choicesFor('package.json')) {
    const isHere = choice.folder.path === resolve(project.root);
    if (choice.name === 'ESLint') await hideFromEslint(workspace, choice, isHere);
    else if (isBiomeOne(choice, project.root)) hideFromBiomeOne(workspace, choice, isHere);
  }
}
