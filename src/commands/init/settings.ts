import { locate } from '../../core/conventions.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { readManifest } from '../../project/survey/manifest.js';
import { foldersUp, isTypeScript, scriptsIn } from '../../project/survey/sources.js';
import { readTsconfig } from '../../project/survey/tsconfig.js';
import { insertLines, nextLine } from '../../source/syntax/splice.js';
import { styleOf } from '../../source/syntax/style.js';
import { isCode, tokenize } from '../../source/syntax/tokens.js';

const FORMATTER_SETTINGS = /^(\.prettierrc|prettier\.config|biome\.json|\.?dprint|\.oxfmtrc)/;

/** With no settings, Prettier would write our files in its own style, and not in the project's. */
export function keepCodeStyle({ tree, root, conventions }: Project): void {
  const hasSettings = foldersUp(tree, root).some(
    (folder) =>
      tree.list(folder).some((name) => FORMATTER_SETTINGS.test(name)) ||
      tree.read(`${folder}package.json`)?.includes('"prettier"'),
  );
  if (hasSettings) return;
  const sample = conventions.app ?? scriptsIn(tree, locate('src', conventions))[0];
  const { quote, semicolons, indent } = styleOf((sample && tree.read(sample)) ?? '');
  const settings = [
    `"singleQuote": ${quote !== '"'}`,
    semicolons === false && '"semi": false',
    indent === '\t' && '"useTabs": true',
    indent === '    ' && '"tabWidth": 4',
    '"printWidth": 100',
  ];
  tree.write('.prettierrc.json', `{ ${settings.filter(Boolean).join(', ')} }\n`);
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

export async function ignoreOurFiles(workspace: Workspace): Promise<void> {
  const { tree, conventions } = workspace.project;
  const hasOurFile = conventions.database === 'sqlite' && conventions.driver === undefined;
  const databases = hasOurFile ? ['*.db', '*.db-*'] : [];
  await addIgnored(workspace, '.gitignore', ['node_modules', '.env', ...databases]);
  if (tree.exists('.prettierignore') || 'prettier' in readManifest(tree).packages)
    await addIgnored(workspace, '.prettierignore', ['.stubsmith', 'stubs']);
}
