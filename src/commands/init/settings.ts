import { locate } from '../../core/conventions.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { foldersUp, isTypeScript, scriptsIn } from '../../project/survey/sources.js';
import { readTsconfig } from '../../project/survey/tsconfig.js';
import { findBiome } from '../../render/linters/biome-config.js';
import { inRepository } from '../../render/linters/linter.js';
import { hasPrettier, isIgnored } from '../../render/prettier/config.js';
import { createFolderSearch } from '../../render/prettier/folders.js';
import { insertLines, nextLine } from '../../source/syntax/splice.js';
import { styleOf } from '../../source/syntax/style.js';
import { isCode, tokenize } from '../../source/syntax/tokens.js';

/** Adds the style of the project's code to its conventions, unless a formatter's settings give it. */
export function keepCodeStyle({ tree, root, conventions, base }: Project): void {
  const folders = createFolderSearch(tree, root)('package.json');
  const biome = findBiome(folders);
  const hasSettings = biome?.formats ? !biome.extendsPackage : hasPrettier(folders);
  if (hasSettings || !base?.conventions) return;
  const sample = conventions.app ?? scriptsIn(tree, locate('src', conventions))[0];
  const { quote, semicolons, indent } = styleOf((sample && tree.read(sample)) ?? '');
  base.conventions.style = {
    singleQuote: quote !== '"',
    ...(semicolons === false && { semi: false }),
    ...(indent === '\t' && { useTabs: true }),
    ...(indent === '    ' && { tabWidth: 4 }),
    printWidth: biome?.formats ? 80 : 100,
  };
}

/**
 * A tsconfig.json that lists no files takes in our tests and configs too. That would fail its
 * `rootDir`, or move the built `dist/index.js` to `dist/src/index.js`.
 */
export function keepBuildOutput({ project, report }: Workspace): void {
  const { tree, conventions } = project;
  const tsconfig = readTsconfig(tree, project.root);
  if (!tsconfig || tsconfig.listsFiles) return;
  const source = locate('src', conventions);
  const typed = scriptsIn(tree).filter((path) => isTypeScript(path) && tree.original(path));
  const isInferred = tsconfig.rootDir === undefined && !tsconfig.noEmit && typed.length > 0;
  const isAllInside = typed.every((path) => path.startsWith(`${source}/`));
  if (tsconfig.rootDir !== source && !(isInferred && isAllInside)) return;

  const text = tree.read('tsconfig.json') ?? '';
  const [open, first] = tokenize(text).filter(isCode);
  const line = `"include": [${JSON.stringify(source)}],`;
  const offset = nextLine(text, open?.start ?? 0);
  if (!first || first.start < offset || first.text === '}')
    return report.notice(
      `Add ${line} to tsconfig.json, or your build takes in the generated tests.`,
    );
  tree.write('tsconfig.json', insertLines(text, offset, (styleOf(text).indent ?? '  ') + line));
  report.notice(
    `tsconfig.json now includes only ${source}/, so that your build's output stays where it is.`,
  );
}

async function addIgnored(workspace: Workspace, path: string, patterns: string[]): Promise<void> {
  const { tree, root } = workspace.project;
  const { default: ignore } = await import('ignore');
  // Git reads the files of the folders above too, and Prettier doesn't.
  const folders = path === '.gitignore' ? foldersUp(tree, root) : [''];
  const rules = ignore.default().add(folders.map((up) => tree.read(up + path) ?? '').join('\n'));
  for (const text of patterns) {
    const example = text.replaceAll('*', 'any');
    if (!rules.ignores(example) && !rules.ignores(`${example}/`))
      await addLines(workspace, path, text);
  }
}

/** Prettier reads only the .prettierignore of the folder that it is run in. */
async function hideFromTheirPrettier(workspace: Workspace): Promise<void> {
  const { tree, root } = workspace.project;
  const [, ...folders] = inRepository(createFolderSearch(tree, root)('.stubsmith/project.json'));
  if (tree.exists('.prettierignore') || hasPrettier(folders.slice(0, 1)))
    await addIgnored(workspace, '.prettierignore', ['.stubsmith', 'stubs']);
  const above = folders.slice(1).find((folder) => hasPrettier([folder]));
  if (above && !(await isIgnored([above])))
    workspace.report.notice(
      `Add .stubsmith to the .prettierignore of ${above.path}, or Prettier reports Stubsmith's records when it is run there.`,
    );
}

export async function ignoreOurFiles(workspace: Workspace): Promise<void> {
  const { conventions } = workspace.project;
  const hasOurFile = conventions.database === 'sqlite' && conventions.driver === undefined;
  const databases = hasOurFile ? ['*.db', '*.db-*'] : [];
  // Beside a client of the project's own, we write no .env and no database file.
  if (!conventions.shared || !conventions.client)
    await addIgnored(workspace, '.gitignore', ['node_modules', '.env', ...databases]);
  await hideFromTheirPrettier(workspace);
}
