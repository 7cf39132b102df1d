import type { ts } from 'ts-morph';
import type { MountPlace, Placement } from '../../../core/http-target.js';
import {
  callsIn,
  descendants,
  nameOf,
  parseFile,
  startOfChain,
  statementsAfter,
  takesArgument,
  variablesIn,
  type Parsed,
} from '../app-file.js';

/** A Fastify instance by its name, with the file that it is in. */
type Instance = Parsed & { name: string };

const CREATES = /^\(?(await\s+)?((\w+\.)?[Ff]astify|require\(.fastify.\)(\.\w+)?)\s*[(<]/;
/** The export of a plugin, with its name, also inside `fp(…)`. */
const EXPORTS_PLUGIN = /^(?:export default|module\.exports =) (?:\w+\(\s*)?(\w+)?/m;
const USUAL_NAME = /^(app|fastify|server)$/;
/** After these methods, Fastify takes no more plugins. */
const BOOTS = /^(ready|listen|inject)$/;
const REGISTERS = /^(?:(await|void)\s+)?[\w$]+\.register\(/;
const SETS_UP = /^(register|route|all|get|post|put|patch|delete|(add|decorate|set)\w*)$/;
/** Any other function that is given the instance may call `ready()`, as Swagger set-ups do. */
const ADDS_ROUTES = /(route|plugin|hook|middleware)s?$/i;

/** The calls that a statement makes as it runs, without those in its callbacks. */
function ownCalls(parsed: Parsed, statement: ts.Statement): ts.CallExpression[] {
  const { findAncestor, isFunctionLike } = parsed.ts;
  const owner = findAncestor(statement.parent, isFunctionLike);
  return callsIn(parsed, statement).filter((call) => findAncestor(call, isFunctionLike) === owner);
}

function callsMethod(app: Instance, call: ts.CallExpression, method: RegExp): boolean {
  return method.test(nameOf(app, call)) && startOfChain(app, call).getText(app.file) === app.name;
}

function setsUp(app: Instance, call: ts.CallExpression): boolean {
  const takesApp = takesArgument(app, call, app.name);
  return callsMethod(app, call, SETS_UP) || (takesApp && ADDS_ROUTES.test(nameOf(app, call)));
}

/**
 * The last of these statements that sets the app up before it boots. Plugins such as a rate limit
 * apply only to the routes that are registered after them.
 */
function endOfSetUp(app: Instance, statements: readonly ts.Statement[]): MountPlace | undefined {
  let place: MountPlace | undefined;
  for (const statement of statements) {
    const calls = ownCalls(app, statement);
    const boots = calls.some((call) => callsMethod(app, call, BOOTS));
    if (boots || app.ts.isReturnStatement(statement)) break;
    if (!calls.some((call) => setsUp(app, call))) continue;
    const registered = REGISTERS.exec(statement.getText(app.file));
    const keyword = registered ? registered[1] : place?.keyword;
    place = { start: statement.getStart(app.file), end: statement.end, keyword };
  }
  return place;
}

/** The set-up may go on in a `main()` or a `try`, up to where the app boots. */
function findPlace(app: Instance, declaration: ts.Statement): Placement['place'] {
  const { ts, file } = app;
  if (ownCalls(app, declaration).some((call) => BOOTS.test(nameOf(app, call))))
    return { obstacle: 'starts its app in the statement that creates it' };
  const boot = callsIn(app, declaration.parent).find((call) => callsMethod(app, call, BOOTS));
  let block = ts.findAncestor(boot, ts.isBlock);
  while (block && !(block.pos <= declaration.pos && declaration.end <= block.end)) {
    const place = endOfSetUp(app, block.statements);
    if (place) return place;
    block = ts.findAncestor(block.parent, ts.isBlock);
  }
  const declared = { start: declaration.getStart(file), end: declaration.end };
  return endOfSetUp(app, statementsAfter(declaration)) ?? declared;
}

/** The first parameter of the plugin function that the file exports by default. */
function findParameter(parsed: Parsed): Required<Placement> | undefined {
  const { ts, file } = parsed;
  const exported = EXPORTS_PLUGIN.exec(file.text);
  if (!exported) return undefined;
  const isExported = (statement: ts.Statement): boolean => {
    const declared = /\b(?:function|const) (\w+)/.exec(statement.getText(file))?.[1] ?? '';
    return statement.getStart(file) === exported.index || declared === exported[1];
  };
  const plugin = file.statements
    .filter(isExported)
    .flatMap((statement) => descendants(parsed, statement))
    .find(ts.isFunctionLike);
  const body = plugin && 'body' in plugin ? plugin.body : undefined;
  const name = plugin?.parameters[0]?.name.getText(file);
  if (!body || !ts.isBlock(body) || name === undefined) return undefined;
  const place = endOfSetUp({ ...parsed, name }, body.statements);
  return place && { name, place };
}

/** The instance that a file creates, or else the one that its plugin sets up. */
export async function findInstance(
  path: string,
  source: string,
): Promise<Required<Placement> | undefined> {
  const parsed = await parseFile(path, source);
  const created = variablesIn(parsed).filter(({ value }) => CREATES.test(value));
  const usual = created.filter(({ name }) => USUAL_NAME.test(name));
  const [variable, rival] = usual.length > 0 ? usual : created;
  if (!variable) return findParameter(parsed);
  const { name, statement } = variable;
  const place = rival
    ? { obstacle: 'creates more than one app' }
    : findPlace({ ...parsed, name }, statement);
  return { name, place };
}
