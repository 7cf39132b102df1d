import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import type { PackageAdditions } from '../../core/plugins.js';
import { readJson } from '../../core/text.js';
import { fittingPackages } from '../../project/survey/fitting-packages.js';
import { readManifest } from '../../project/survey/manifest.js';
import { addJsonKeys } from '../../source/json.js';
import { VITEST_CONFIG } from '../base/used.js';
import { rangeInWorkspace } from '../packages/ranges.js';
import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';

const PATH = 'package.json';

/** The names that a script of ours tries, where the project has given the earlier ones to its own. */
const namesFor = (name: string): string[] => [name, `${name}:api`, `${name}:generated`];

export const TSX = { tsx: '^4.21.0' };

/** In an existing project, a package must go with those that are there. */
function fitted(project: Project, packages: [string, string][]): [string, string][] {
  if (!project.conventions.existing) return packages;
  return packages
    .flatMap(([name, range]) => Object.entries(fittingPackages(project, name, range)))
    .map(([name, range]) => [name, rangeInWorkspace(project, name, range)]);
}

/** Adds the scripts and packages that package.json lacks, and leaves the rest as it is. */
export function addToPackage({ project, report }: Workspace, additions: PackageAdditions): void {
  const present = readJson(project.tree, PATH) as PackageAdditions | undefined;
  if (!present)
    throw failure('no-project', 'There is no package.json here.', 'Run stubsmith init first.');
  const installed = { ...present.dependencies, ...present.devDependencies };
  for (const [section, values] of Object.entries(additions)) {
    const missing = Object.entries(values).filter(
      ([name]) => section === 'scripts' || !(name in installed),
    );
    if (missing.length === 0) continue;
    const source = project.tree.read(PATH) ?? '';
    const added = section === 'scripts' ? missing : fitted(project, missing);
    const result = addJsonKeys(PATH, source, section, Object.fromEntries(added));
    if (result.status === 'impossible')
      throw failure(
        'conflict',
        `${PATH} can't be edited: ${result.reason}`,
        `Add by hand:\n${result.lines}`,
      );
    if (result.status !== 'changed') continue;
    project.tree.write(PATH, result.text);
    if (section !== 'scripts')
      report.nextSteps.add(`${project.conventions.packageManager} install`);
  }
}

/** Adds a script beside one of the same name that does something else. Returns the name that it got. */
export function addScript(workspace: Workspace, name: string, command: string): string {
  const { scripts } = readManifest(workspace.project.tree);
  const names = namesFor(name);
  const own =
    names.find((one) => scripts[one] === command) ?? names.find((one) => !(one in scripts));
  // The last name is ours beyond doubt, so a script that has it was edited by the user.
  if (own === undefined) return `${name}:generated`;
  addToPackage(workspace, { scripts: { [own]: command } });
  return own;
}

/** The same for a script that runs a base file, with the package that runs it. */
export function addBaseScript(workspace: Workspace, name: string, path: string): string {
  const command = scriptFor(workspace.project, path);
  if (command.startsWith('tsx ')) addToPackage(workspace, { devDependencies: TSX });
  return addScript(workspace, name, command);
}

/** The command that runs one of the app's scripts: ours of that name, or else the project's. */
export function scriptCommand(project: Project, name: string): string {
  const scripts = project.conventions.existing ? readManifest(project.tree).scripts : {};
  const ours = namesFor(name).filter((one) => scripts[one]?.includes(VITEST_CONFIG));
  const choices = [...ours, ...namesFor(name).reverse(), ...(name === 'dev' ? ['start'] : [])];
  return runCommand(project, choices.find((choice) => choice in scripts) ?? name);
}

export function runCommand({ conventions: { packageManager } }: Project, script: string): string {
  return packageManager === 'npm' && script === 'test'
    ? 'npm test'
    : `${packageManager} run ${script}`;
}

/** The script that runs a base file. */
function scriptFor({ conventions }: Project, path: string): string {
  return `${conventions.runtime === 'bun' ? 'bun' : 'tsx'} ${locate(path, conventions)}`;
}
