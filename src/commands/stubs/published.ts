import { inputError, nearest } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import type { StubFile, Stubs } from '../../render/index.js';
import { normalize } from '../../core/text.js';

/** The versions of one stub. */
export interface StubVersions {
  name: string;
  /** The project's copy. */
  own: StubFile | undefined;
  packaged: StubFile | undefined;
  /** The packaged text at the time when it was published. */
  original: string | undefined;
}

export const STUB_ARGUMENT = {
  stub: {
    type: 'list',
    argument: true,
    description: 'Stubs or folders of stubs, such as controller or base (default: all)',
  },
} as const;

export const originalPath = (name: string): string => `.stubsmith/published/${name}`;

export function versionsOf(name: string, stubs: Stubs, files: Files): StubVersions {
  const used = stubs.find(name);
  const own = used?.source === 'project' ? used : undefined;
  const original = own && files.read(originalPath(name));
  return {
    name,
    own,
    packaged: stubs.findPackaged(name),
    original: original && normalize(original),
  };
}

export function isEdited({ own, packaged, original }: StubVersions): boolean {
  return own !== undefined && own.text !== original && own.text !== packaged?.text;
}

/** Whether the packaged stub has changed since the project's copy was taken. */
export function isOutdated({ own, packaged, original }: StubVersions): boolean {
  if (original === undefined || packaged === undefined) return false;
  return packaged.text !== original && packaged.text !== own?.text;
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
