import { locate } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { GeneratorContext } from '../../core/plugins.js';

type Context = Pick<GeneratorContext, 'destination' | 'files' | 'name' | 'notice' | 'project'>;

/** Refuses a name, such as Index, whose file would be one of these files of the base app. */
export function refuseTakenPath({ destination, name, project }: Context, ...paths: string[]): void {
  if (!paths.some((path) => locate(path, project) === destination)) return;
  throw inputError(
    `${name.pascal} can't be the name, because the app needs ${destination} for itself.`,
    'Choose another name.',
  );
}

/**
 * Checks the file that a generator is about to register in. The base app uses it already; any other
 * app is told how to.
 */
export function prepareList(context: Context, list: string, howToUse: string): void {
  refuseTakenPath(context, list);
  const path = locate(list, context.project);
  if (!context.files.exists(path)) context.notice(`${path} is new. ${howToUse}`);
}
