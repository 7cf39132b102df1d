import { aboveComments, belowLine } from './syntax/import-edits.js';
import { insertLines } from './syntax/splice.js';
import { joinTexts, referencedNames } from './syntax/tokens.js';
import type { Outline, Statement } from './outline.js';
import { callOf, reExportOf } from './statements.js';

/** Matches a handler of all remaining requests. A route that is added after it is never reached. */
const CATCH_ALL =
  /not_?found|404|error|fallback|\blisten\b|\.(all|get)\(\s*['"]\/?\{?\*|\(\s*err\b/i;
const MODULE_EXPORT = /^(export default|export =|module \. exports)/;

/** Statements of one kind stay together in a file. */
function kindOf(statement: Statement): string | undefined {
  if (reExportOf(statement) !== undefined) return 'export from';
  const call = callOf(statement);
  // `routes.use('/posts', …)` mounts a router, so it is not kept with `routes.use(notFound)`.
  const isMount = call?.label !== undefined && !/^\/?\{?\*/.test(call.label);
  return call && (isMount ? `${call.callee} at a path` : call.callee);
}

/** The declaration of `variable`, or the last call on it that a new route must follow. */
function endOfSetUp({ statements }: Outline, variable: string): Statement | undefined {
  const declaration = statements.findIndex(({ declares }) => declares.includes(variable));
  if (declaration === -1) return undefined;
  let last = statements[declaration];
  for (const statement of statements.slice(declaration + 1)) {
    const isOnVariable = callOf(statement)?.variable === variable;
    const isCatchAll = !kindOf(statement)?.endsWith('path') && CATCH_ALL.test(statement.text);
    if (isOnVariable ? isCatchAll : referencedNames(statement.code).has(variable)) break;
    if (isOnVariable) last = statement;
  }
  return last;
}

/** Inserts `text`, whose first statement is `first`, on new lines where it belongs in the file. */
export function insertStatements(file: Outline, first: Statement, text: string): string {
  const { source, tokens, statements } = file;
  const below = ({ end }: { end: number }, apart: boolean): string => {
    // Another statement may start on the same line, and the new lines must not land inside it.
    let offset = belowLine(source, tokens, end);
    for (const other of statements) {
      if (other.start < offset && offset < other.end) offset = belowLine(source, tokens, other.end);
    }
    return insertLines(source, offset, text, apart);
  };

  const kind = kindOf(first);
  const sibling = kind && statements.findLast((statement) => kindOf(statement) === kind);
  if (sibling) return below(sibling, text.includes('\n\n'));

  const variable = callOf(first)?.variable;
  const setUp = variable && endOfSetUp(file, variable);
  if (setUp) return below(setUp, true);

  const last = statements.at(-1);
  if (last && MODULE_EXPORT.test(joinTexts(last.code.slice(0, 3)))) {
    return insertLines(source, aboveComments(source, tokens, last.start), text, true);
  }
  const lastToken = tokens.at(-1);
  return lastToken ? below(lastToken, true) : insertLines(source, source.length, text);
}
