import type { Conventions } from '../../core/conventions.js';
import type { HttpTarget } from '../../core/http-target.js';
import type { Sources } from '../../project/sources.js';
import { isTypeScript } from '../../project/survey/sources.js';
import { exportedValues, readApp, type App } from '../apps/app.js';
import { coversAll, roleOf } from '../apps/handlers.js';
import { chooseSlot } from '../apps/place.js';
import { asKind, memberOf, UNKNOWN, type AppRouter, type Value } from '../apps/values.js';
import { apiPathOf } from './api-path.js';
import { findDocument } from './their-document.js';

const LOGGERS = /['"](pino|winston|bunyan|consola|tslog|log4js|loglevel)['"]/;
const MAKES_LOGGER = /^(pino|createLogger|createConsola|getLogger|Logger)?\(\)(\.child\(\))?$/;
const EXPORTS_OWN_LOGGER = /\bexport const (log|logger)\b[^=]*= \{/;

const isOneOf = (routers: readonly AppRouter[], { steps }: AppRouter): boolean =>
  routers.some((router) => router.steps === steps);

/** The export that gives the whole app, with our routes in it, and starts no server. */
function moduleOf({ run, routers, file }: App, mountedIn: string): Conventions['appModule'] {
  const isWhole = (value: Value): boolean => {
    const router = asKind('router', memberOf(value, 'fetch'));
    return router !== undefined && isOneOf(routers.slice(-1), router);
  };
  if (run.starters.has(file) || run.starters.has(mountedIn)) return undefined;
  const files = [mountedIn, ...(routers.length > 1 ? run.modules.keys() : [file])];
  for (const path of files.filter((one) => isTypeScript(one) && !run.starters.has(one))) {
    const values = exportedValues(run, path);
    const [held] = values.find(([, value]) => isWhole(value)) ?? [];
    if (held !== undefined) return { file: path, export: held };
    for (const [name, value] of values) {
      const node = asKind('function', value)?.node;
      const isPlain = node?.parameters.every((one) => one.questionToken ?? one.initializer);
      if (!node || !isPlain || run.starters.has(node) || !isWhole(run.results.get(node))) continue;
      const isAsync = node.modifiers?.some(({ kind }) => kind === run.ts.SyntaxKind.AsyncKeyword);
      return { file: path, export: name, call: isAsync ? 'async' : 'sync' };
    }
  }
  return undefined;
}

function hasErrorHandler({ run, routers, steps }: App, address: string): boolean {
  const isSet = run.calls.some(
    ({ router, method }) => /^(onError|setErrorHandler)$/.test(method) && isOneOf(routers, router),
  );
  const isMiddleware = steps.some(
    (step) => step.kind === 'layer' && coversAll(step, address) && roleOf(run, step) === 'errors',
  );
  // Fastify's own handler writes to the app's logger, and a plugin may be loaded from a folder.
  const options = routers.at(-1)?.maker.args[0];
  const isLogged = ['logger', 'loggerInstance'].some(
    (key) => asKind('object', options)?.members.has(key) && memberOf(options, key) !== '',
  );
  const plugins = run.scriptsWith(/fastify-plugin[^]*\.setErrorHandler\b/);
  return isSet || isMiddleware || isLogged || plugins.length > 0;
}

/** Generated code passes a logger one text, so a method that needs more is of no use. */
function takesOneText(method: Value): boolean {
  const [first, ...others] = asKind('function', method)?.node.parameters ?? [];
  const isText = /^(string|unknown|any)(\[\])?$/.test(first?.type?.getText() ?? '');
  return (
    isText && others.every((one) => one.questionToken ?? one.initializer ?? one.dotDotDotToken)
  );
}

function loggerOf({ run }: App): Conventions['logger'] {
  const isLogger = (value: Value, exported: string): boolean => {
    if (asKind('object', value))
      return /^(log|logger)$/.test(exported) && takesOneText(memberOf(value, 'error'));
    const { from, name = '' } = asKind('foreign', value) ?? {};
    return LOGGERS.test(`'${from}'`) && MAKES_LOGGER.test(name);
  };
  const found = [...run.scriptsWith(LOGGERS), ...run.scriptsWith(EXPORTS_OWN_LOGGER)]
    .filter((file) => isTypeScript(file) && !run.handled.has(file))
    .flatMap((file) =>
      exportedValues(run, file).flatMap(([name, value]) =>
        isLogger(value, name) ? { file, export: name } : [],
      ),
    );
  return found.find((logger) => /^(log|logger|default)$/.test(logger.export)) ?? found[0];
}

/** What the project's own app has that generated code should use. */
export async function surveyApp(
  sources: Sources,
  http: HttpTarget,
  { app: file, client, driver }: Conventions,
  givenPath?: string,
): Promise<Partial<Conventions>> {
  const app = file === undefined ? undefined : await readApp(sources, http.routing, file);
  if (!app) return {};
  const apiPath = givenPath ?? apiPathOf(app);
  const choice = http.findPlace ? undefined : chooseSlot(app, apiPath);
  const slot = choice && 'slot' in choice ? choice.slot : undefined;
  // Tests can put the throwaway database in the place of a client that has a module to itself.
  const canBeTested =
    (client !== undefined || driver === undefined) && !app.prefix.includes(UNKNOWN);
  return {
    apiPath,
    appModule: canBeTested ? moduleOf(app, slot?.file ?? app.file) : undefined,
    errorHandler: hasErrorHandler(app, apiPath) || undefined,
    logger: loggerOf(app),
    openapi: findDocument(app, slot?.router),
  };
}
