import { createRequire } from 'node:module';
import type { ESLint, Linter, loadESLint } from 'eslint';
import { messageOf } from '../../core/errors.js';
import type { Finding } from './linter.js';
import { assumeFiles } from './pending-modules.js';

// The process in which a project's own ESLint runs. `eslint.ts` starts it, and asks the questions.

export type Question =
  | { task: 'fix'; file: string; text: string; imported: readonly string[] }
  | { task: 'rules'; file: string }
  | { task: 'check'; files: readonly string[] };

export interface Answer {
  result?: unknown;
  error?: string;
}

const [library = '', kind] = process.argv.slice(2);
const isFlat = kind === 'flat';

/** A text that is not on disk is in no TypeScript project, and nor are the new files that it imports. */
const WITHOUT_TYPES = {
  project: false,
  program: null,
  projectService: false,
  EXPERIMENTAL_useProjectService: false,
};

const instances = new Map<string, ESLint>();
/** The rules that turned out to need types, although they don't say so. */
const failedRules = new Set<string>();

async function eslintWith(overrideConfig?: object): Promise<ESLint> {
  const key = JSON.stringify(overrideConfig) ?? '';
  const known = instances.get(key);
  if (known) return known;
  const api = createRequire(library)(library) as {
    ESLint: typeof ESLint;
    loadESLint?: (options: object) => ReturnType<typeof loadESLint>;
  };
  const Class = (await api.loadESLint?.({ useFlatConfig: isFlat })) ?? api.ESLint;
  // A fix with no rule would remove a comment that disables one of the rules that are off here.
  const fix = ({ ruleId }: Linter.LintMessage): boolean => ruleId !== null;
  const eslint = new Class(overrideConfig ? { overrideConfig, fix } : {});
  instances.set(key, eslint);
  return eslint;
}

/** Undefined for a file that the project doesn't lint. */
async function configFor(file: string): Promise<Linter.Config | undefined> {
  const eslint = await eslintWith();
  if (await eslint.isPathIgnored(file)) return undefined;
  return (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
}

function rulesOn({ rules = {} }: Linter.Config = {}): string[] {
  return Object.keys(rules).filter((name) => !/^(0|off)$/.test(String([rules[name]].flat().at(0))));
}

function cannotFix({ plugins = {} }: Linter.Config, name: string): boolean {
  const owner = Object.keys(plugins).findLast((plugin) => name.startsWith(`${plugin}/`)) ?? '';
  const meta = plugins[owner]?.rules?.[name.slice(owner.length + 1)]?.meta;
  if (!meta) return failedRules.has(name);
  return (
    !meta.fixable ||
    failedRules.has(name) ||
    Reflect.get(meta.docs ?? {}, 'requiresTypeChecking') === true
  );
}

/** A fix that moves a type to an import of its own leaves that type's line empty. */
const withoutGapsInImports = (text: string): string =>
  text.replace(/^import \{$[\w\s,$]*^\}/gm, (list) => list.replace(/\n\s*\n/g, '\n'));

async function fix(file: string, text: string): Promise<string> {
  const config = await configFor(file);
  if (!config) return text;
  const off = rulesOn(config).filter((name) => cannotFix(config, name));
  const parser = file.endsWith('.json') ? {} : { parserOptions: WITHOUT_TYPES };
  const eslint = await eslintWith({
    rules: Object.fromEntries(off.map((name) => [name, 'off'])),
    ...(isFlat ? { languageOptions: parser } : parser),
  });
  try {
    const [result] = await eslint.lintText(text, { filePath: file });
    return result?.output === undefined ? text : withoutGapsInImports(result.output);
  } catch (error) {
    const [, loading, running] = /loading rule '(.+?)'|^Rule: "(.+)"/m.exec(messageOf(error)) ?? [];
    const rule = loading ?? running;
    if (rule === undefined || failedRules.has(rule)) throw error;
    failedRules.add(rule);
    return fix(file, text);
  }
}

async function check(files: readonly string[]): Promise<Finding[]> {
  const linted: string[] = [];
  for (const file of files) {
    // A legacy config claims every file, but is run on scripts only.
    if ((isFlat || !file.endsWith('.json')) && (await configFor(file))) linted.push(file);
  }
  const results = linted.length > 0 ? await (await eslintWith()).lintFiles(linted) : [];
  return results.flatMap(({ filePath, messages }) =>
    messages.map(({ line, ruleId, message }) => ({
      file: filePath,
      line: line || 1,
      rule: ruleId ?? message.replace(/\n[^]*/, ''),
    })),
  );
}

async function answer(question: Question): Promise<unknown> {
  assumeFiles(question.task === 'fix' ? question.imported : []);
  if (question.task === 'fix') return fix(question.file, question.text);
  if (question.task === 'check') return check(question.files);
  return rulesOn(await configFor(question.file));
}

process.on('message', (question: Question) => {
  answer(question).then(
    (result) => process.send?.({ result }),
    (error: unknown) => process.send?.({ error: messageOf(error).trim().split('\n')[0] }),
  );
});
// A plugin's threads would otherwise keep this process alive after Stubsmith has ended.
process.on('disconnect', () => process.exit());
