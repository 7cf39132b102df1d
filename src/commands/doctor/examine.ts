import { failure, inputError } from '../../core/errors.js';
import type { CommandContext } from '../../core/plugins.js';
import { Report } from '../../pipeline/report.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { refuseLostRecord } from '../init/refusals.js';
import { versionProblems } from '../init/versions.js';
import { checkAnswers } from './answers.js';
import { checkCredentials } from './credentials.js';
import { checkDatabase } from './database.js';
import { checkFiles } from './files.js';
import { outcomeOf, Skipped, type Check, type Examination, type Problem } from './findings.js';
import { checkMigrations, checkModels } from './migrations.js';
import { checkPackages } from './packages.js';
import { checkRoutes } from './routes.js';
import { runnerFor } from './run-apart.js';

const checkVersions: Check = ({ project }) =>
  versionProblems(project).map((problem) => ({ kind: 'unsupported-version', ...problem }));

const onceSetUp =
  (check: Check): Check =>
  (examination) => {
    const { project } = examination;
    refuseLostRecord(project);
    return project.base ? check(examination) : new Skipped('stubsmith init has not been run here');
  };

/** Files come early, because the checks after them follow what has been moved. */
const CHECKS: Record<string, Check> = {
  versions: checkVersions,
  'generated files': onceSetUp(checkFiles),
  packages: onceSetUp(checkPackages),
  'the routes file': onceSetUp(checkRoutes),
  'requests to the app': onceSetUp(checkAnswers),
  migrations: onceSetUp(checkMigrations),
  'models against migrations': onceSetUp(checkModels),
  'the database': onceSetUp(checkDatabase),
  credentials: onceSetUp(checkCredentials),
};

export async function examine(
  context: Pick<CommandContext, 'print' | 'setItems'>,
  workspace: Workspace,
  mayRunCode: boolean,
): Promise<void> {
  const { project, report, flags, ui } = workspace;
  if (!project.tree.exists('package.json'))
    throw inputError(`There is no project in ${project.root}.`, 'Start one with stubsmith init.');
  const examination: Examination = {
    ...workspace,
    // The steps that are borrowed from other commands give notices of what they would do.
    report: new Report(flags, ui),
    runApart: mayRunCode ? runnerFor(project) : new Skipped('--no-run was given'),
  };

  const problems = new Map<string, Problem>();
  const passed: string[] = [];
  const skipped = new Map<string, string[]>();
  for (const [name, check] of Object.entries(CHECKS)) {
    const findings = await outcomeOf(check, examination);
    if (findings.length === 0) passed.push(name);
    for (const finding of findings) {
      if (finding instanceof Skipped)
        skipped.set(finding.reason, [...(skipped.get(finding.reason) ?? []), name]);
      else problems.set(finding.message, finding);
    }
  }

  context.setItems([...problems.values()]);
  for (const { message, cure } of problems.values())
    context.print(`Problem: ${message}\n   Cure: ${cure.replaceAll('\n', '\n         ')}\n`);
  if (passed.length > 0) report.notice(`Checked, with no problem: ${passed.join(', ')}.`);
  for (const [reason, names] of skipped)
    report.notice(`Not checked: ${[...new Set(names)].join(', ')}, because ${reason}.`);
  if (problems.size === 0) return;
  report.findings = { changes: [], notices: [...report.notices] };
  throw failure('problems', `Found ${problems.size} problem${problems.size === 1 ? '' : 's'}.`);
}
