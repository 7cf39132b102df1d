import { locate, type GeneratorContext } from '../../core/api.js';

type Context = Pick<GeneratorContext, 'files' | 'notice' | 'project'>;

/**
 * Checks the file that a generator is about to register in. The base app uses it already; any other
 * app is told how to.
 */
export function prepareList(context: Context, list: string, howToUse: string): void {
  const path = locate(list, context.project);
  const text = context.files.read(path);
  // Beside a project's own app, the list is laid for the tests, and is empty until now.
  const isUnused = text === undefined || (context.project.app && !/^export \*|\.use\(/m.test(text));
  if (isUnused) context.notice(`${path} is new. ${howToUse}`);
}
