import { depthChange, isCode, joinTexts, referencedNames, tokenize, type Token } from './tokens.js';

/** A top-level statement, with the comments and blank lines above it. */
export interface Part {
  text: string;
  /** Empty for a statement that is there for its effect. */
  declares: string[];
  isExported: boolean;
  references: Set<string>;
}

const DECLARATION =
  /^(?:export )?(?:(?:declare|abstract|async) )*(?:const enum|const|let|var|function(?: \*)?|class|enum|interface|type) ([\p{ID_Continue}$]+)/u;
const LEAVES_OPEN = /^(=|=>|[|&,.?:<+])$/;
const GOES_ON = /^(else|catch|finally)$/;

/** The offset of each line on which a statement ends and another follows. */
function boundariesOf(text: string, code: readonly Token[]): number[] {
  let depth = 0;
  return code.flatMap((token, index) => {
    const previous = code[index - 1];
    const isOutside = depth === 0;
    depth += depthChange(token);
    if (!previous || !isOutside || token.kind !== 'word' || text[token.start - 1] !== '\n')
      return [];
    if (LEAVES_OPEN.test(previous.text) || GOES_ON.test(token.text)) return [];
    return text.indexOf('\n', previous.end) + 1;
  });
}

/**
 * Splits a module whose statements start at the left margin, without loading a parser. An indented
 * statement counts as part of the one above it.
 */
export function partsOf(text: string): Part[] {
  const code = tokenize(text).filter(isCode);
  const starts = [0, ...boundariesOf(text, code)];
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? text.length;
    const own = code.filter((token) => start <= token.start && token.start < end);
    const name = DECLARATION.exec(joinTexts(own.slice(0, 6)))?.[1];
    return {
      text: text.slice(start, end),
      declares: name === undefined ? [] : [name],
      isExported: own[0]?.text === 'export',
      references: referencedNames(own),
    };
  });
}
