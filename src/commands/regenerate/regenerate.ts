import type { ResourceDefinition } from '../../core/definitions.js';
import { failure, inputError } from '../../core/errors.js';
import { generatorsOfTemplate, withNeeds } from '../../core/registry.js';
import { editable } from '../../core/resources/declare.js';
import { requireModel } from '../../core/resources/lookup.js';
import { findEnums } from '../../pipeline/enums.js';
import { refuseLostRecord } from '../../pipeline/gaps.js';
import { applyDraft } from '../make/make.js';
import type { Run } from '../../pipeline/run.js';
import { type Change, STATE_FOLDER } from '../../core/files.js';
import { isOutdated, versionsOf } from '../stubs/published.js';
import { unsafeDefaultsOf } from './safer-defaults.js';

/** A resource that was made from a whole template gains the generators that the template has gained. */
function followTemplate({ project: { registry } }: Run, definition: ResourceDefinition): void {
  const { template, generators, skipped = [], wholeTemplate } = definition;
  if (!wholeTemplate || !registry.templates.has(template)) return;
  for (const generator of generatorsOfTemplate(registry, template)) {
    const needs = withNeeds(registry, [generator]);
    if (!needs.some((need) => skipped.includes(need))) generators[generator] ??= {};
  }
}

/** Our corrections to a stub don't reach a project that has its own copy of it. */
function noteOutdatedStubs({ stubs, tree, notice }: Run): void {
  if (tree.list('.stubsmith/published').length === 0) return;
  const outdated = stubs.names().filter((name) => isOutdated(versionsOf(name, stubs, tree)));
  if (outdated.length === 0) return;
  const names = outdated.slice(0, 3).join(', ') + (outdated.length > 3 ? ' and more' : '');
  notice(
    `Warning: the originals of stubs that you published have changed (${names}), so their corrections are missing here. Run stubsmith stub:publish --merge, then regenerate again.`,
  );
}

export async function renderAgain(run: Run, names: readonly string[] | undefined): Promise<void> {
  const { revision } = run;
  refuseLostRecord(run);
  if (!run.base && run.records.size === 0) {
    throw inputError(
      `Stubsmith has generated nothing in ${run.project.root}.`,
      'Start with stubsmith init or stubsmith make:resource.',
    );
  }
  await run.databases.adoptTables(run, []);
  noteOutdatedStubs(run);
  const wanted = names?.map((name) => requireModel(revision.catalog, name));
  const asked = new Map<string, string[]>();
  for (const stored of wanted ?? [...revision.catalog.values()]) {
    const definition = editable(revision, stored);
    followTemplate(run, definition);
    unsafeDefaultsOf(stored).forEach(run.notice);
    await findEnums(run, definition.fields);
    asked.set(definition.name, Object.keys(definition.generators));
  }
  await applyDraft(run, { asked, refresh: true, migration: { reconcile: true } });
}

/** Our records alone don't count: they change with a new hash, while the app stays as it is. */
export function failIfOutdated(run: Run): void {
  const conflicts = run.conflicts.map(({ path }): Change => ({ path, action: 'conflict' }));
  const changes = run.tree
    .changes()
    .filter(({ path, action }) => action !== 'unchanged' && !path.startsWith(`${STATE_FOLDER}/`));
  const outdated = [...changes, ...conflicts];
  run.findings = { changes: outdated, notices: [...run.notices] };
  if (outdated.length === 0) return run.notice('Every generated file is up to date.');
  const count = outdated.length === 1 ? '1 file' : `${outdated.length} files`;
  throw failure(
    'outdated',
    `${count} would change: ${outdated.map(({ path }) => path).join(', ')}.`,
    [
      ...run.conflicts.map(({ path, problem }) => `${path} ${problem}.`),
      'Run stubsmith regenerate, and commit the result. --dry-run shows the difference.',
    ].join('\n'),
  );
}
