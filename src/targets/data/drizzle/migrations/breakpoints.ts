const BREAKPOINT = '--> statement-breakpoint';

export const joinStatements = (statements: string[]): string =>
  statements.join(`\n${BREAKPOINT}\n`);

/** A breakpoint ends a statement even where there is no semicolon. */
export const withoutBreakpoints = (sql: string): string => sql.replaceAll(BREAKPOINT, '\n;');

/** A comment, quoted text, a dollar-quoted body, the end of a block, a word, or one sign. */
const PIECE =
  /--[^\n]*|\/\*[^]*?\*\/|'[^']*'|"[^"]*"|`[^`]*`|(\$\w*\$)[^]*?\1|\bEND\s+(?:IF|LOOP|WHILE|REPEAT|CASE)\b|\w+|\S/gi;

/**
 * Puts Drizzle's breakpoint between statements that lack one. SQLite's driver runs only the first
 * statement of a part, in silence, and MySQL's refuses the part.
 */
export function withBreakpoints(sql: string): string {
  const gaps: number[] = [];
  let first: string | undefined;
  let depth = 0;
  let ended: number | undefined;
  for (const { 0: text, index } of sql.matchAll(PIECE)) {
    if (text.startsWith(BREAKPOINT)) [ended, first, depth] = [undefined, undefined, 0];
    if (/^(--|\/\*)/.test(text)) continue;
    if (ended !== undefined) gaps.push(ended);
    ended = undefined;
    first ??= text;
    // Only the body of a trigger or a routine has semicolons of its own.
    if (/^create$/i.test(first) && /^(begin|case)$/i.test(text)) depth += 1;
    else if (depth > 0 && /^end(\s+case)?$/i.test(text)) depth -= 1;
    else if (text === ';' && depth === 0) [ended, first] = [index + 1, undefined];
  }
  return gaps.reduceRight((done, at) => {
    const rest = done.slice(at);
    return `${done.slice(0, at)}\n${BREAKPOINT}${/^\r?\n/.test(rest) ? '' : '\n'}${rest}`;
  }, sql);
}
