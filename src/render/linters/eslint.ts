import { fork } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../package-root.js';
import type { Folder } from '../prettier/folders.js';
import type { Answer, Question } from './eslint-worker.js';
import { findInstalled, inRepository, nearestFile, NOT_INSTALLED } from './linter.js';
import type { Linter, LinterChoice } from './linter.js';

/** A check with types can take minutes, and the files are written by then, so it is given up sooner. */
const TIMEOUT_MS = { fix: 120_000, rules: 120_000, check: 30_000 };

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`);
const LEGACY = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((ending) => `.eslintrc${ending}`);

const LAYOUT_RULE = /(^|\/)(indent|prettier|dprint)$/;

export const isFlat = ({ config = '' }: LinterChoice): boolean => FLAT.includes(config);

export function findEslint(around: Folder[]): LinterChoice | undefined {
  const folders = inRepository(around);
  const found = nearestFile(folders, FLAT) ?? nearestFile(folders, LEGACY);
  if (found) return { name: 'ESLint', ...found };
  const folder = folders.find((one) => one.read('package.json')?.includes('"eslintConfig"'));
  return folder && { name: 'ESLint', folder, config: 'package.json' };
}

/**
 * The ESLint that is installed for `from`, in a process of its own. A config is a program, which
 * may print, ask questions or exit, and which expects to be run in its own folder.
 */
export function openEslint(choice: LinterChoice, from: string): Linter {
  const library = findInstalled(from, 'eslint');
  if (library === undefined) throw new Error(NOT_INSTALLED);
  const script = join(packageRoot(), 'dist/lib/eslint-worker.cjs');
  const worker = fork(script, [library, isFlat(choice) ? 'flat' : 'legacy'], {
    cwd: choice.folder.path,
    // Shared configs then neither offer to install packages nor relax their rules for an editor.
    env: { ...process.env, CI: 'true' },
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const ended = new Promise<Answer>((done) => {
    const stop = (): void => done({ error: worker.killed ? 'it took too long' : 'it ended early' });
    worker.on('exit', stop).on('error', stop);
  });

  let queue: Promise<unknown> = Promise.resolve();

  async function ask<Result>(question: Question): Promise<Result> {
    const answered = queue.then(() => {
      const timer = setTimeout(() => worker.kill(), TIMEOUT_MS[question.task]);
      const answer = new Promise<Answer>((done) => worker.once('message', done).send(question));
      return Promise.race([answer, ended]).finally(() => clearTimeout(timer));
    });
    queue = answered;
    const { error, result } = await answered;
    if (error !== undefined) throw new Error(error);
    return result as Result;
  }

  const rulesOn = (file: string): Promise<string[]> => ask({ task: 'rules', file });

  return {
    async meetRules(file, text) {
      // Asking for the rules takes a round trip, which few texts call for.
      if (!text.includes('(await ')) return text;
      const { meetRules } = await import('./eslint-rewrites.js');
      return meetRules(text, await rulesOn(file));
    },
    fix: (file, text, imported) => ask({ task: 'fix', file, text, imported }),
    // Its fixes can't be limited to the layout, and a formatter would fight its rules.
    async layOut(file, text) {
      return (await rulesOn(file)).some((rule) => LAYOUT_RULE.test(rule)) ? text : undefined;
    },
    check: (files) => ask({ task: 'check', files }),
    close: () => void worker.kill(),
  };
}
