import { locate } from '../../core/conventions.js';
import { sharedFileOf } from '../../core/shared-files.js';
import { exportsOf, takeApart } from '../../render/modules/module.js';
import type { Sources } from '../../project/sources.js';
import type { Project } from '../project.js';
import { stubInput, type View } from '../view.js';
import { noteUse } from './used.js';
import { stubOf } from './whole-file.js';

/** The names that other files import from this one, and that it doesn't export. */
function missingFrom(sources: Sources, path: string): string[] {
  const names = sources.importing(path).flatMap((importer) =>
    sources
      .links(importer)
      .imports.filter(({ from }) => sources.resolve(importer, from) === path)
      .map(({ imported }) => imported),
  );
  return names.filter((name) => sources.trace(path, name).length === 0);
}

/** Notes what the user's own code imports from the shared files, so that they gain what they lack. */
export function noteOwnImports(project: Project, view: View): void {
  const { base, conventions, sources, stubs } = project;
  for (const key of Object.keys(base?.files ?? {})) {
    const place = locate(key, conventions);
    const missing = missingFrom(sources, place);
    if (missing.length === 0) continue;
    const { data, options } = stubInput(view, place);
    for (const path of sharedFileOf(key, conventions)?.modules ?? [key]) {
      if (!stubs.has(stubOf(path))) continue;
      const offered = exportsOf(takeApart(stubs.renderModule(stubOf(path), data, options)));
      const wanted = offered.filter((name) => missing.includes(name));
      if (wanted.length > 0) noteUse(project, { [`~/${path}`]: wanted });
    }
  }
}
