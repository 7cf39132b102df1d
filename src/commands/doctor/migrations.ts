import { StubsmithError } from '../../core/errors.js';
import type { MigrationHistory } from '../../core/schema-inspection.js';
import { migrationFolderOf } from '../../pipeline/migration.js';
import type { Project } from '../../pipeline/project.js';
import { MIGRATION } from '../../pipeline/view.js';
import { Skipped, type Check, type Problem } from './findings.js';

/** The check of the migrations reports their faults, so the others only say why they can't go on. */
export async function historyOf(project: Project): Promise<MigrationHistory | Skipped> {
  const inspection = await project.data.inspection();
  try {
    return inspection.readHistory(project);
  } catch (error) {
    if (error instanceof StubsmithError) return new Skipped('the migrations have a problem');
    throw error;
  }
}

/** What the records say of the models, which takes no installed package. */
function unmigrated(project: Project): Problem[] {
  const records = [...project.records.values()];
  const problems = records
    .map(({ resource }) => resource)
    .filter(({ generators, existing }) => generators.model && !generators[MIGRATION] && !existing)
    .map(({ name }) => ({
      kind: 'schema-drift',
      message: `No migration makes the table of ${name}.`,
      cure: `Run stubsmith make:migration ${name}`,
    }));

  const tables = records.flatMap((record) => record.tables);
  const place = migrationFolderOf(project);
  const request = { name: 'tables', renames: [], before: tables, after: tables };
  const plan = project.data.planMigration(place, { ...request, reconcile: true, yes: true });
  if (!plan) return problems;
  const message = `The migrations lack a change that the resources have (${plan.name}), as after a merge of two branches.`;
  return [...problems, { kind: 'schema-drift', message, cure: 'Run stubsmith regenerate' }];
}

export const checkMigrations: Check = async ({ project }) => {
  (await project.data.inspection()).readHistory(project);
  return unmigrated(project);
};

export const checkModels: Check = async ({ project, runApart }) => {
  const history = await historyOf(project);
  if (history instanceof Skipped) return history;
  if (unmigrated(project).length > 0) return new Skipped('the migrations have a problem');
  if (history.isEmpty) return new Skipped('there is no migration yet');
  if (runApart instanceof Skipped) return runApart;

  const inspection = await project.data.inspection();
  const drift = await inspection.findDrift(project, runApart);
  if (drift.status === 'unknown') return new Skipped(drift.reason);
  if (drift.status === 'same') return [];
  return [
    {
      kind: 'schema-drift',
      message: `The models have changes that no migration makes: ${drift.changes}.`,
      cure: `Run ${inspection.generateCommand}, or take the edit back. For a generated model, stubsmith make:field changes every layer at once.`,
    },
  ];
};
