import { posix } from 'node:path';
import type { Files } from '../../core/files.js';
import type { AppCandidate, HttpTarget } from '../../core/http-target.js';
import type { Project } from '../../pipeline/project.js';
import { targetsIn } from '../../project/survey/layout.js';
import { readManifest } from '../../project/survey/manifest.js';
import { codeOf, withoutEnding } from '../../project/survey/sources.js';
import { labelOf, unsupported } from '../../project/survey/unsupported.js';

/** These decide how the app runs, even where one of our frameworks is there too. */
const PLATFORMS = {
  '@nestjs/core': 'NestJS',
  '@adonisjs/core': 'AdonisJS',
  wrangler: 'Cloudflare Workers',
};

const OTHER_SERVERS = {
  koa: 'Koa',
  elysia: 'Elysia',
  '@hapi/hapi': 'hapi',
  restify: 'restify',
  next: 'Next.js',
  nuxt: 'Nuxt',
  '@sveltejs/kit': 'SvelteKit',
  h3: 'h3',
};

export function refuseOtherServer({ tree, setup: { httpTargets } }: Project): void {
  const { packages } = readManifest(tree);
  const hasOurs = targetsIn(tree, httpTargets).length > 0;
  const other =
    labelOf(PLATFORMS, packages) ?? (hasOurs ? undefined : labelOf(OTHER_SERVERS, packages));
  if (other === undefined) return;
  const labels = httpTargets.map(({ framework }) => framework.label);
  const ours = new Intl.ListFormat('en-GB').format(labels);
  throw unsupported(
    `This project runs on ${other}, and the built-in templates are for ${ours} on Node.js.`,
  );
}

function scoreOf({ path, code }: AppCandidate): number {
  const isServed = /\bserve \(|\. listen \(|\. fetch\b/.test(code);
  const isEntry = /^(app|index|main|server)$/.test(posix.basename(withoutEnding(path)));
  return 100 * Number(isServed) + 10 * Number(isEntry) - path.split('/').length;
}

/**
 * The file that creates the outermost app. A router may be an app too, so the one that is served,
 * or else has the name of an entry, wins. Undefined if none does, or if several do.
 */
export function findApp(
  files: Files,
  sources: readonly string[],
  http: HttpTarget,
): string | undefined {
  const mayCreateApp = (text = ''): boolean =>
    text.includes(http.framework.name) || text.includes('createApp');
  const candidates = sources
    .filter((path) => mayCreateApp(files.read(path)))
    .map((path) => ({ path, code: codeOf(files, path) }));
  const [best, second] = http.findApps(candidates).sort((a, b) => scoreOf(b) - scoreOf(a));
  return best && second && scoreOf(best) === scoreOf(second) ? undefined : best?.path;
}
