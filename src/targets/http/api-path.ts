import type { App } from '../apps/app.js';
import { roleOf } from '../apps/handlers.js';
import { UNKNOWN } from '../apps/values.js';

const VERSIONED = /^((?:(?:\/[\w.~-]+)*?\/api)?\/v(\d+))\/[^*{(]/;
/** Apps keep these out of their versions. */
const NO_RESOURCE = /\/(auth|docs?|health\w*|openapi|swagger|reference|webhooks?|ping|status)\b/i;

/** The latest version, such as `/api/v2`, of an app that keeps all of its resources below one. */
function versionedPrefix({ run, steps }: App): string | undefined {
  const routes = steps.flatMap((step) =>
    step.kind === 'layer' && roleOf(run, step) === 'answers' ? step.path : [],
  );
  const versions = routes.flatMap((path) => {
    const [, prefix, number] = VERSIONED.exec(path) ?? [];
    return prefix === undefined ? [] : { prefix, number: Number(number) };
  });
  const hasOthers = routes.some(
    (path) => /\/api\/(?!v\d+\b)\w/.test(path) && !VERSIONED.test(path) && !NO_RESOURCE.test(path),
  );
  return hasOthers ? undefined : versions.sort((a, b) => a.number - b.number).at(-1)?.prefix;
}

/** Where our routes belong in the app. A base path that has an `api` already gets no second. */
export function apiPathOf(app: App): string {
  const base = app.prefix.includes(UNKNOWN) ? '' : app.prefix;
  const versioned = versionedPrefix(app);
  if (versioned?.startsWith(`${base}/`)) return versioned;
  return base.split('/').includes('api') ? base : `${base}/api`;
}
