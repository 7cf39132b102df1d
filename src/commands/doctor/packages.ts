import { isBuiltin } from 'node:module';
import { readJson } from '../../core/text.js';
import { trackedFiles } from '../../pipeline/moved/tracked.js';
import type { Project } from '../../pipeline/project.js';
import { foldersUp } from '../../project/survey/sources.js';
import { ADD } from '../init/versions.js';
import { Skipped, type Check, type Problem } from './findings.js';

const PACKAGE = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;

function hasPackage({ tree, root }: Project, name: string): boolean {
  return foldersUp(tree, root).some((folder) => tree.exists(`${folder}node_modules/${name}`));
}

export const isInstalled = (project: Project): boolean =>
  hasPackage(project, project.http.framework.name);

/** A workspace may declare its tools at its root. */
function isDeclared({ tree, root }: Project, name: string): boolean {
  return foldersUp(tree, root).some((folder) =>
    Object.entries(readJson(tree, `${folder}package.json`) ?? {}).some(
      ([key, packages]) => /dependencies$/i.test(key) && name in Object(packages),
    ),
  );
}

/** The packages that generated files import, each with one such file. */
function importedPackages(project: Project): Map<string, string> {
  const { sources } = project;
  const files = [...trackedFiles(project).values()].filter(
    ({ isWhole, path }) => isWhole && !path.startsWith('../'),
  );
  const imports = files.flatMap(({ path }) =>
    sources.links(path).imports.flatMap(({ from }): [string, string][] => {
      const name = PACKAGE.exec(from)?.[0];
      const isOwn = name === undefined || isBuiltin(from) || sources.resolve(path, from);
      return isOwn ? [] : [[name, path]];
    }),
  );
  return new Map(imports.reverse());
}

export const checkPackages: Check = ({ project }) => {
  const { packageManager } = project.conventions;
  const imported = importedPackages(project);
  const undeclared = [...imported].filter(([name]) => !isDeclared(project, name));
  const problems = undeclared.map(([name, path]): Problem => ({
    kind: 'missing-package',
    message: `${path} imports ${name}, which package.json doesn't list.`,
    cure: `Run ${ADD[packageManager]} ${name}`,
  }));
  if (!isInstalled(project))
    return [...problems, new Skipped("the project's packages are not installed")];
  const absent = [...imported.keys()].filter(
    (name) => isDeclared(project, name) && !hasPackage(project, name),
  );
  if (absent.length === 0) return problems;
  const message = `Generated code imports packages that are not installed: ${absent.join(', ')}.`;
  return [...problems, { kind: 'missing-package', message, cure: `Run ${packageManager} install` }];
};
