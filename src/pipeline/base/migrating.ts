import { readManifest } from '../../project/survey/manifest.js';
import type { View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { addBaseScript, addScript, runCommand, scriptCommand } from '../write/package-json.js';
import { layImportedFiles } from './files.js';
import { usedExports } from './used.js';

const MIGRATOR = 'src/db/migrate.ts';
const SCRIPT = 'db:migrate';
const USUAL_NAME =
  /^((db|database|drizzle):)?(migrate(:(run|up|dev))?|migrations?:(run|up|apply))$/;

/** The script with which the project applies its migrations. */
function theirScript(
  scripts: Record<string, string>,
  tool: string | undefined,
): string | undefined {
  const applies = ([name, command]: [string, string]): boolean =>
    USUAL_NAME.test(name) && (/migrat/.test(command) || !/\b(generate|push)\b/.test(command));
  const entries = Object.entries(scripts);
  const runsTool = ([, command]: [string, string]): boolean => command.includes(tool ?? '\0');
  return (entries.find(applies) ?? entries.find(runsTool))?.[0];
}

/** Gives a project our own migrator, and returns the name of its script. */
export async function addMigrator(workspace: Workspace, view: View): Promise<string> {
  await layImportedFiles(workspace, view, [{ [`~/${MIGRATOR}`]: [] }]);
  return addBaseScript(workspace, SCRIPT, MIGRATOR);
}

/**
 * The command that applies a new migration. A project with a shared folder uses its own way, and
 * gets our migrator only where that way can't run this SQL.
 */
export async function commandToMigrate(
  workspace: Workspace,
  view: View,
  sql: string,
): Promise<string> {
  const { project, report } = workspace;
  const { tree, conventions } = project;
  const used = usedExports(project);
  if (!used) return scriptCommand(project, SCRIPT);
  if (MIGRATOR in used) return runCommand(project, await addMigrator(workspace, view));

  const existing = await project.data.existing();
  const obstacle = existing.whyToolsCannotMigrate(conventions, sql);
  const tool = existing.migrateCommand(tree);
  const theirs = theirScript(readManifest(tree).scripts, tool);
  const usual = obstacle ? undefined : (theirs ?? (tool && addScript(workspace, SCRIPT, tool)));
  const command = runCommand(project, usual ?? (await addMigrator(workspace, view)));
  if (obstacle) report.notice(`From now on, migrate with ${command}. ${obstacle}`);
  return command;
}
