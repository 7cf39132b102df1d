import { posix } from 'node:path';
import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { codeOf, withoutEnding } from '../../project/survey/sources.js';

const CREATES_APP: Record<Conventions['http'], RegExp> = {
  hono: /\bnew (OpenAPI)?Hono [(<]|\bcreateApp \( \)/,
  express: /= express \( \)|require \( ['"]express['"] \) \( \)/,
};
const SERVES = /\bserve \(|\. listen \(|\. fetch\b/;

/**
 * The file that creates the outermost app. Hono's routers are apps too, so the one that is served,
 * or else has the name of an entry, wins. Undefined if none does, or if several do.
 */
export function findApp(
  files: Files,
  sources: readonly string[],
  http: Conventions['http'],
): string | undefined {
  const candidates = sources.filter(
    (path) =>
      /hono|express|createApp/.test(files.read(path) ?? '') &&
      CREATES_APP[http].test(codeOf(files, path)),
  );
  const score = (path: string): number => {
    const isEntry = /^(app|index|main|server)$/.test(posix.basename(withoutEnding(path)));
    const depth = path.split('/').length;
    return 100 * Number(SERVES.test(codeOf(files, path))) + 10 * Number(isEntry) - depth;
  };
  const [best, second] = candidates.sort((a, b) => score(b) - score(a));
  return best && second && score(best) === score(second) ? undefined : best;
}
