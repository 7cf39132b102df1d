import { inputError, nearest } from '../../core/errors.js';
import { normalize } from '../../core/text.js';
import type { Project } from '../../pipeline/project.js';
import type { StubFile, Stubs } from '../../render/index.js';

/** Holds each published stub as it was packaged at the time, which is the base of a later merge. */
export const ORIGINALS_FOLDER = '.stubsmith/published';

export interface StubVersions {
  name: string;
  /** The project's copy. */
  own: StubFile | undefined;
  packaged: StubFile | undefined;
  /** The packaged text at the time when it was published. */
  original: string | undefined;
  isEdited: boolean;
  /** The packaged stub has changed since the project's copy was taken. */
  isOutdated: boolean;
}

export function versionsOf({ stubs, tree }: Project, name: string): StubVersions {
  const used = stubs.find(name);
  const own = used?.source === 'project' ? used : undefined;
  const stored = own && tree.read(`${ORIGINALS_FOLDER}/${name}`);
  const original = stored && normalize(stored);
  const packaged = stubs.findPackaged(name);
  const differs = own !== undefined && own.text !== packaged?.text;
  const isEdited = differs && own.text !== original;
  const hasChanged = packaged !== undefined && original !== undefined && packaged.text !== original;
  return { name, own, packaged, original, isEdited, isOutdated: differs && hasChanged };
}

const shortName = (name: string): string => name.replace(/(\.\w+)?\.hbs$/, '');

/** The stubs that the user means: `controller`, `controller.ts.hbs`, or a folder such as `base`. */
export function chooseStubs(words: readonly string[] | undefined, stubs: Stubs): string[] {
  const names = stubs.names();
  const chosen = words?.flatMap((given) => {
    const word = given.replaceAll('\\', '/').replace(/^(\.\/)?stubs\/|\/$/g, '');
    const found = names.filter(
      (name) => name === word || name.startsWith(`${word}.`) || name.startsWith(`${word}/`),
    );
    if (found.length > 0) return found;
    const match = nearest(shortName(word), names.map(shortName));
    const hint = match ? `Did you mean "${match}"?` : 'stubsmith stub:list shows them all.';
    throw inputError(`There is no stub "${given}".`, hint);
  });
  return [...new Set(chosen ?? names)];
}
