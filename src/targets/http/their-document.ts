import type { Conventions } from '../../core/conventions.js';
import { codeOf, isTypeScript } from '../../project/survey/sources.js';
import { exportedValues, type App } from '../apps/app.js';
import { asKind, type AppRouter } from '../apps/values.js';

/** An OpenAPIHono takes in the documented routes of each one that it mounts. */
function isDocumentedHono({ run, routers: [router], file }: App): boolean {
  const isServed = run.calls.some(
    (call) => call.router === router && /^(doc|getOpenAPI\d*Document)\d*$/.test(call.method),
  );
  const isAskedLater = /\bapp \. getOpenAPI\d*Document\b/.test(codeOf(run.sources.tree, file));
  return router.maker.name === 'OpenAPIHono' && (isServed || isAskedLater);
}

/** The app's file, and all that it imports, however indirectly. */
function filesOfApp({ run: { sources }, file }: App): Set<string> {
  const files = new Set([file]);
  for (const path of files)
    for (const { from } of [...sources.links(path).imports, ...sources.links(path).passed])
      files.add(sources.resolve(path, from) ?? file);
  return files;
}

/**
 * The one registry of zod-to-openapi, if the app makes its document of it only after all imports.
 * Ours would come too late for a module that does so as it is imported.
 */
function findRegistry(app: App): Conventions['openapi'] {
  const { run } = app;
  const [file, second] = run.scriptsWith(/\bnew OpenAPIRegistry\(/);
  if (file === undefined || second !== undefined || file === app.file || !isTypeScript(file))
    return undefined;
  const ofApp = filesOfApp(app);
  const makers = run.scriptsWith(/\.generateDocument\(/).filter((path) => ofApp.has(path));
  for (const path of makers) exportedValues(run, path);
  const isEarly = run.foreignCalls.some(
    ({ name, module }) =>
      name.endsWith('.generateDocument') && module !== app.file && ofApp.has(module ?? ''),
  );
  // Below a server's path, the document would give our routes their prefix twice.
  const hasBase = makers.some((path) => /\burl: [^,]*\/(api|v\d)/.test(run.sources.read(path)));
  if (makers.length === 0 || isEarly || hasBase) return undefined;
  const [name] =
    exportedValues(run, file).find(
      ([, value]) => asKind('foreign', value)?.name === 'OpenAPIRegistry()',
    ) ?? [];
  return name === undefined ? undefined : { file, export: name };
}

/** The app writes an OpenAPI 3 document as an object, or has swagger-jsdoc fill one in from comments. */
function listsOwnPaths(app: App): boolean {
  const ofApp = filesOfApp(app);
  return app.run
    .scriptsWith(/\bopenapi['"]?:\s*['"]3\./)
    .filter((file) => ofApp.has(file))
    .some((file) => /\bpaths['"]?\s*[:,]|['"]swagger-jsdoc['"]/.test(app.run.sources.read(file)));
}

/** What can put our routes into the OpenAPI document that the app serves, if `host` mounts them. */
export function findDocument(app: App, host: AppRouter = app.routers[0]): Conventions['openapi'] {
  const has = (pattern: RegExp): boolean => app.run.scriptsWith(pattern).length > 0;
  if (isDocumentedHono(app) && host.maker.name === 'OpenAPIHono') return '@hono/zod-openapi';
  if (has(/hono-openapi['"][^]*\b(openAPIRouteHandler|openAPISpecs|generateSpecs)\(/))
    return 'hono-openapi';
  // Without the `openapi` option, the document is Swagger 2, which can't describe our routes.
  if (has(/@fastify\/swagger['"][^]*\bopenapi\s*[:,]/)) return '@fastify/swagger';
  const registry = app.routers[0].maker.from === 'express' ? findRegistry(app) : undefined;
  return registry ?? (listsOwnPaths(app) ? 'own' : undefined);
}
