import { posix, resolve } from 'node:path';
import { literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import { normalize, restyle } from '../../core/text.js';
import { pathFrom } from '../../tree/paths.js';
import { toolsPlace } from '../packages/tools.js';
import type { Plan } from '../plan/index.js';
import type { View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { addLines } from '../write/shared-file.js';
import { layBaseFile } from './files.js';
import { addToolLoader } from './tool-loader.js';

// In an existing project, one file gives the user's tables and ours, and the ORM's tools read it.

const SCHEMA = 'src/db/schema.ts';

/** Lays the schema file with the user's tables in it, unless it exports something already. */
export async function gatherTables(workspace: Workspace, view: View): Promise<void> {
  const { project, flags } = workspace;
  const { tree, conventions } = project;
  const path = locate(SCHEMA, conventions);
  const isEmpty = /^\s*(export \{\};?\s*)?$/.test(tree.read(path) ?? '');
  if (!isEmpty || !conventions.schema) return;
  await layBaseFile(workspace, view, SCHEMA);
  const existing = await project.data.existing();
  const hasConfig = existing.findConfig((await toolsPlace(project)).tree) !== undefined;
  for (const { file, names } of await existing.reExports(project, path, hasConfig)) {
    const module = literal(project.stubs.specifier(`/${file}`, path));
    const line = `export ${names ? `{ ${names.join(', ')} }` : '*'} from ${module};`;
    const text = flags.format === false ? line : await project.formatter.format(path, line);
    await addLines(workspace, path, normalize(text).trim());
  }
}

async function showToTools({ project, report, flags }: Workspace, path: string): Promise<void> {
  const { tree, root, formatter, conventions } = project;
  const existing = await project.data.existing();
  if (await existing.matches(conventions.schema ?? [], path)) return;
  const tools = await toolsPlace(project);
  const edit = await existing.showToTools(tools.tree, pathFrom(tools.root, resolve(root, path)));
  if (!edit) return;
  const file = pathFrom(root, resolve(tools.root, edit.file));
  if ('problem' in edit) {
    const hint = `New tables are exported from ${path}. Add it by hand, then run the command again:\n    ${edit.lines}`;
    report.conflicts.push({ path: file, problem: `can't be edited safely: ${edit.problem}`, hint });
    return;
  }
  // The longer list may have to be wrapped, where the file is kept formatted.
  const before = tree.read(file) ?? '';
  const formatted = async (text: string): Promise<string> =>
    restyle(normalize(await formatter.format(file, normalize(text))), before);
  const isFormatted = flags.format !== false && (await formatted(before)) === before;
  tree.write(file, isFormatted ? await formatted(edit.text) : edit.text);
  report.notice(`New tables are exported from ${path}, which ${file} now lists.`);
}

/** Before models are rendered, makes sure that the file which exports them is ours to edit, and is read. */
export async function prepareSchemaFile(workspace: Workspace, plan: Plan): Promise<void> {
  const { project, report } = workspace;
  const { tree, conventions, records } = project;
  const models = plan.tasks
    .map(({ definition }) => definition)
    .filter(({ generators, existing }) => 'model' in generators && !existing?.source);
  if (!conventions.existing || models.length === 0) return;
  const path = locate(SCHEMA, conventions);
  const addsModel = models.some(({ name }) => !records.get(name)?.outputs.model);

  const writer = (await project.data.existing()).writerOf(tree, path);
  if (writer !== undefined) {
    const problem = `Models are exported from ${path}, which is written by ${writer}. Its next run would make their tables look removed.`;
    const cure = `Give them a file of their own under project.paths in the config, as in '${SCHEMA}': '${posix.dirname(path)}/api-schema.ts', and run stubsmith regenerate.`;
    if (addsModel) throw failure('conflict', problem, cure);
    return report.notice(`Warning: ${problem} ${cure}`);
  }
  if (!addsModel && tree.exists(path)) return;
  await gatherTables(workspace, plan.view);
  await showToTools(workspace, path);
  if (addsModel) await addToolLoader(workspace);
}
