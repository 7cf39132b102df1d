import { readManifest } from '../../project/survey/manifest.js';
import { addJsonKeys } from '../../source/json.js';
import { runIn, toolsPlace } from '../packages/tools.js';
import type { View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { addBaseScript, addScript, runCommand, scriptCommand } from '../write/package-json.js';
import { layImportedFiles } from './files.js';
import { usedExports } from './used.js';

const MIGRATOR = 'src/db/migrate.ts';
const SCRIPT = 'db:migrate';
const USUAL_NAME =
  /^((db|database|drizzle):)?(migrate(:(run|up|dev))?|migrations?:(run|up|apply))$/;

/** A script that runs the build's output would miss a migration that is newer than the build. */
const needsBuild = (command: string): boolean =>
  /(^|[\s/])(dist|build|out)\//.test(command) && !/\b(tsc|build)(\s|$)/.test(command);

/** The script with which the project applies its migrations. */
function theirScript(
  scripts: Record<string, string>,
  tool: string | undefined,
): string | undefined {
  const applies = ([name, command]: [string, string]): boolean =>
    USUAL_NAME.test(name) && (/migrat/.test(command) || !/\b(generate|push)\b/.test(command));
  const entries = Object.entries(scripts).filter(([, command]) => !needsBuild(command));
  const runsTool = ([, command]: [string, string]): boolean =>
    tool !== undefined && command.includes(tool);
  return (entries.find(applies) ?? entries.find(runsTool))?.[0];
}

/** The way to migrate with the ORM's tools, where another package of the workspace has them. */
async function commandInPackage({ project }: Workspace): Promise<string | undefined> {
  const { folder, tree } = await toolsPlace(project);
  if (folder === '') return undefined;
  const { scripts } = readManifest(tree);
  const tool = (await project.data.existing()).migrateCommand(tree);
  const theirs = theirScript(scripts, tool);
  if (theirs) return runIn(project, folder, theirs);
  if (!tool || SCRIPT in scripts || folder !== project.conventions.databasePackage)
    return undefined;

  // Their other scripts for that program may load the settings first, as in `dotenv -- program`.
  const [program = ''] = tool.split(' ');
  const [before = ''] =
    Object.values(scripts)
      .find((one) => one.includes(program))
      ?.split(program) ?? [];
  const added = { [SCRIPT]: (/[&;|]/.test(before) ? '' : before) + tool };
  const result = addJsonKeys('package.json', tree.read('package.json') ?? '', 'scripts', added);
  if (result.status !== 'changed') return undefined;
  tree.write('package.json', result.text);
  return runIn(project, folder, SCRIPT);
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
  const elsewhere = !obstacle && !theirs && (await commandInPackage(workspace));
  if (elsewhere) return elsewhere;
  const usual = obstacle ? undefined : (theirs ?? (tool && addScript(workspace, SCRIPT, tool)));
  const command = runCommand(project, usual ?? (await addMigrator(workspace, view)));
  if (obstacle) report.notice(`From now on, migrate with ${command}. ${obstacle}`);
  return command;
}
