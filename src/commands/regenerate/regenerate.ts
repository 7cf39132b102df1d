import type { ResourceDefinition } from '../../core/definitions.js';
import { failure, inputError } from '../../core/errors.js';
import { credentialWarnings } from '../../core/fields/credentials.js';
import { STATE_FOLDER, type Change } from '../../core/files.js';
import { generatorsOfTemplate, withNeeds } from '../../core/registry.js';
import { holdsAccounts } from '../../core/resources/access.js';
import { editable } from '../../core/resources/declare.js';
import { requireModel } from '../../core/resources/lookup.js';
import { findEnums } from '../../pipeline/enums.js';
import type { Project } from '../../pipeline/project.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { adoptTables } from '../import/hand-written.js';
import { importWarnings } from '../import/outdated.js';
import { personalDataWarnings } from '../import/people.js';
import { refuseLostRecord } from '../init/refusals.js';
import { applyRevision } from '../make/make.js';
import { ORIGINALS_FOLDER, versionsOf } from '../stubs/published.js';

/** A resource that was made from a whole template gains the generators that the template has gained. */
function followTemplate({ registry }: Project, definition: ResourceDefinition): void {
  const { template, generators, skipped = [], wholeTemplate } = definition;
  if (!wholeTemplate || !registry.templates.has(template)) return;
  for (const generator of generatorsOfTemplate(registry, template)) {
    const needs = withNeeds(registry, [generator]);
    if (!needs.some((need) => skipped.includes(need))) generators[generator] ??= {};
  }
}

function openAccountWarnings(definition: ResourceDefinition): string[] {
  const { name, route, access, generators } = definition;
  if (access !== undefined || !generators.route || !holdsAccounts(definition)) return [];
  return [
    `unless you have restricted its policy, others can change the password of a ${name} at /api/${route}. ` +
      `Leave that to each user with: stubsmith make:resource ${name} --access signed-in (or --access open, so that anyone can still sign up and list).`,
  ];
}

/** A safer default applies only to resources that are made after it. Older ones get a warning. */
const UNSAFE_DEFAULTS = [
  openAccountWarnings,
  credentialWarnings,
  importWarnings,
  personalDataWarnings,
];

/** Our corrections to a stub don't reach a project that has its own copy of it. */
function noteOutdatedStubs({ project, report }: Workspace): void {
  if (project.tree.list(ORIGINALS_FOLDER).length === 0) return;
  const outdated = project.stubs.names().filter((name) => versionsOf(project, name).isOutdated);
  if (outdated.length === 0) return;
  const names = outdated.slice(0, 3).join(', ') + (outdated.length > 3 ? ' and more' : '');
  report.notice(
    `Warning: the originals of stubs that you published have changed (${names}), so their corrections are missing here. Run stubsmith stub:publish --merge, then regenerate again.`,
  );
}

export async function renderAgain(workspace: Workspace, names?: readonly string[]): Promise<void> {
  const { project, report } = workspace;
  const revision = startRevision(workspace);
  refuseLostRecord(project);
  if (!project.base && project.records.size === 0) {
    throw inputError(
      `Stubsmith has generated nothing in ${project.root}.`,
      'Start with stubsmith init or stubsmith make:resource.',
    );
  }
  await adoptTables(project, revision, []);
  noteOutdatedStubs(workspace);
  const wanted = names?.map((name) => requireModel(revision.catalog, name));
  const asked = new Map<string, string[]>();
  for (const stored of wanted ?? [...revision.catalog.values()]) {
    const definition = editable(revision, stored);
    followTemplate(project, definition);
    for (const warning of UNSAFE_DEFAULTS.flatMap((warningsOf) => warningsOf(stored, project.tree)))
      report.notice(`Warning: ${warning}`);
    await findEnums(project, definition.fields);
    asked.set(definition.name, Object.keys(definition.generators));
  }
  const migration = { reconcile: true };
  await applyRevision(workspace, revision, { asked, refresh: true, migration });
}

/** For `--check`. Our records don't count, since a hash in them can change while the app stays. */
export function failIfOutdated({ report, project }: Workspace): void {
  const conflicts = report.conflicts.map(({ path }): Change => ({ path, action: 'conflict' }));
  const changes = project.tree
    .changes()
    .filter(({ path, action }) => action !== 'unchanged' && !path.startsWith(`${STATE_FOLDER}/`));
  const outdated = [...changes, ...conflicts];
  if (outdated.length === 0) return report.notice('Every generated file is up to date.');
  const count = outdated.length === 1 ? '1 file' : `${outdated.length} files`;
  report.findings = { changes: outdated, notices: [...report.notices] };
  throw failure(
    'outdated',
    `${count} would change: ${outdated.map(({ path }) => path).join(', ')}.`,
    [
      ...report.conflicts.map(({ path, problem }) => `${path} ${problem}.`),
      'Run stubsmith regenerate, and commit the result. --dry-run shows the difference.',
    ].join('\n'),
  );
}
