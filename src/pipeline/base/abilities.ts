import { locate } from '../../core/conventions.js';
import type { Project } from '../project.js';

// A project's base files can be older than the stubs that call them: nobody has run `regenerate`
// yet, the user's edit won over ours, or they come from a stub that was published earlier.

/** What base files can do that those of version 0.1 can't: the file, and a word that only a newer copy has. */
const ABILITIES = {
  checkInDelete: ['src/db/delete.ts', 'checkFirst'],
  checkInRestore: ['src/db/restore.ts', 'checkFirst'],
  repeatedFilters: ['src/db/list.ts', 'anyOf'],
  storedFilters: ['src/db/list.ts', 'toStored'],
  accountDocs: ['src/http/openapi.ts', 'writesNeedCaller'],
  refusedDocs: ['src/http/openapi.ts', 'refuses'],
  forbidding: ['src/http/request.ts', 'authorize('],
} as const;

/** The project's copy of a base file, or the stub that it would be laid from. */
function baseText(project: Project, path: string): string {
  const place = locate(path, project.conventions);
  // A shared folder is written anew by each run, and leaves out what nothing uses yet.
  const laid = project.conventions.shared
    ? undefined
    : project.tree.read(project.moves.get(place) ?? place);
  return laid ?? project.stubs.find(`base/${path}.hbs`)?.text ?? '';
}

/** Each property looks at the file when a stub asks, since the same run may have renewed it. */
export function baseAbilities(project: Project): object {
  const getters = Object.entries(ABILITIES).map(([name, [path, word]]) => [
    name,
    { enumerable: true, get: () => baseText(project, path).includes(word) },
  ]);
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap);
}

/** Whether `regenerate` would give the base files something that new resources make use of. */
export function hasOlderBaseFiles(project: Project): boolean {
  if (project.conventions.shared) return false;
  return Object.values(ABILITIES).some(([path, word]) => {
    const recorded = project.base?.files[path]?.lines.join('\n');
    if (recorded === undefined || recorded.includes(word)) return false;
    return project.stubs.find(`base/${path}.hbs`)?.text.includes(word);
  });
}

/**
 * Whether the app should refuse to start without AUTH_SECRET. An older app whose user replaced our
 * sign-in may have no secret, and must still start after `regenerate`.
 */
export function verifiesTokens(project: Project): boolean {
  const recorded = project.base?.files['src/auth.ts']?.lines.join('\n') ?? '';
  return recorded.includes('NODE_ENV') || baseText(project, 'src/auth.ts').includes('jwtVerify(');
}
