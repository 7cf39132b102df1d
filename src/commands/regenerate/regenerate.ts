import type { ResourceDefinition } from '../../core/definitions.js';
import { failure, inputError } from '../../core/errors.js';
import { STATE_FOLDER, type Change } from '../../core/files.js';
import { generatorsOfTemplate, withNeeds } from '../../core/registry.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { requireModel } from '../../core/resources/lookup.js';
import { findEnums } from '../../pipeline/enums.js';
import type { Project } from '../../pipeline/project.js';
import { FailureWithFindings } from '../../pipeline/report.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { adoptTables } from '../import/hand-written.js';
import { refuseLostRecord } from '../init/refusals.js';
import { applyRevision } from '../make/make.js';
import { isOutdated, versionsOf } from '../stubs/published.js';
import { unsafeDefaultsOf } from './safer-defaults.js';

/** A resource that was made from a whole template gains the generators that the template has gained. */
function followTemplate({ registry }: Project, definition: ResourceDefinition): void {
  const { template, generators, skipped = [], wholeTemplate } = definition;
  if (!wholeTemplate || !registry.templates.has(template)) return;
  for (const generator of generatorsOfTemplate(registry, template)) {
    const needs = withNeeds(registry, [generator]);
    if (!needs.some((need) => skipped.includes(need))) generators[generator] ??= {};
  }
}

/** Our corrections to a stub don't reach a project that has its own copy of it. */
function noteOutdatedStubs({ project, report }: Workspace): void {
  const { stubs, tree } = project;
  const { notice } = report;
  if (tree.list('.stubsmith/published').length === 0) return;
  const outdated = stubs.names().filter((name) => isOutdated(versionsOf(name, stubs, tree)));
  if (outdated.length === 0) return;
  const names = outdated.slice(0, 3).join(', ') + (outdated.length > 3 ? ' and more' : '');
  notice(
    `Warning: the originals of stubs that you published have changed (${names}), so their corrections are missing here. Run stubsmith stub:publish --merge, then regenerate again.`,
  );
}

export async function renderAgain(
  workspace: Workspace,
  revision: Revision,
  names: readonly string[] | undefined,
): Promise<void> {
  const { project, report } = workspace;
  refuseLostRecord(project);
  if (!project.base && project.records.size === 0) {
    throw inputError(
      `Stubsmith has generated nothing in ${project.root}.`,
      'Start with stubsmith init or stubsmith make:resource.',
    );
  }
  await adoptTables(workspace.project, revision, []);
  noteOutdatedStubs(workspace);
  const wanted = names?.map((name) => requireModel(revision.catalog, name));
  const asked = new Map<string, string[]>();
  for (const stored of wanted ?? [...revision.catalog.values()]) {
    const definition = editable(revision, stored);
    followTemplate(project, definition);
    unsafeDefaultsOf(stored).forEach(report.notice);
    await findEnums(project, definition.fields);
    asked.set(definition.name, Object.keys(definition.generators));
  }
  await applyRevision(workspace, revision, {
    asked,
    refresh: true,
    migration: { reconcile: true },
  });
}

/** Our records alone don't count: they change with a new hash, while the app stays as it is. */
export function failIfOutdated({ report, project }: Workspace): void {
  const conflicts = report.conflicts.map(({ path }): Change => ({ path, action: 'conflict' }));
  const changes = project.tree
    .changes()
    .filter(({ path, action }) => action !== 'unchanged' && !path.startsWith(`${STATE_FOLDER}/`));
  const outdated = [...changes, ...conflicts];
  if (outdated.length === 0) return report.notice('Every generated file is up to date.');
  const count = outdated.length === 1 ? '1 file' : `${outdated.length} files`;
  const error = failure(
    'outdated',
    `${count} would change: ${outdated.map(({ path }) => path).join(', ')}.`,
    [
      ...report.conflicts.map(({ path, problem }) => `${path} ${problem}.`),
      'Run stubsmith regenerate, and commit the result. --dry-run shows the difference.',
    ].join('\n'),
  );
  throw new FailureWithFindings(error, { changes: outdated, notices: [...report.notices] });
}
