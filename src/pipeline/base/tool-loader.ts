import { resolve } from 'node:path';
import { readManifest } from '../../project/survey/manifest.js';
import { addJsonKeys } from '../../source/json.js';
import { pathFrom } from '../../tree/paths.js';
import { rangeInWorkspace } from '../packages/ranges.js';
import { toolsPlace, type Place } from '../packages/tools.js';
import type { Workspace } from '../workspace.js';
import { TSX } from '../write/package-json.js';
import { addLines } from '../write/shared-file.js';

function addTsx({ project, report }: Workspace, { tree }: Place): void {
  if ('tsx' in readManifest(tree).packages) return;
  const added = { tsx: rangeInWorkspace(project, 'tsx', TSX.tsx) };
  const manifest = tree.read('package.json') ?? '';
  const result = addJsonKeys('package.json', manifest, 'devDependencies', added);
  if (result.status !== 'changed') return report.notice('Warning: Add tsx to your packages.');
  tree.write('package.json', result.text);
  report.nextSteps.add(`${project.conventions.packageManager} install`);
}

/** Models import each other, so tools that can't follow the project's imports get a loader that can. */
export async function addToolLoader(workspace: Workspace): Promise<void> {
  const { project, report } = workspace;
  const { conventions, data, root } = project;
  const { ending } = conventions.databaseImports ?? conventions.imports;
  if (ending !== '.js' || !conventions.shared) return;
  const tools = await toolsPlace(project);
  const need = data.loaderForJsEndings(tools.tree, tools.root);
  const config = (await data.existing()).findConfig(tools.tree);
  if (!need || config === undefined) return;

  const problem = `${need.tool} ${need.version} can't follow imports that end in .js`;
  if ('obstacle' in need) {
    const cure = `Upgrade it to ${need.mendedIn}.`;
    return report.notice(`Warning: ${problem}, and ${need.obstacle}. ${cure}`);
  }
  const file = pathFrom(root, resolve(tools.root, config));
  await addLines(workspace, file, need.lines.text, need.lines.imports);
  addTsx(workspace, tools);
  report.notice(
    `${problem}, so ${file} now registers tsx's loader. From ${need.mendedIn} on, you can take that out.`,
  );
}
