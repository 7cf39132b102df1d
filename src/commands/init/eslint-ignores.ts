import { lineEnding } from '../../core/text.js';
import { codeItems, parseItems, type Group, type Part } from '../../source/syntax/items.js';
import { insertItem } from '../../source/syntax/list-edits.js';
import { indentAt, lineStart, splice } from '../../source/syntax/splice.js';
import { styleOf } from '../../source/syntax/style.js';

/** The functions that take any number of config objects. Others may take only options. */
const JOINERS = /^(antfu|config|define\w*Config\w*|composer|combine|withNuxt)$/;

const wordsOf = (parts: readonly Part[]): string => parts.map(({ text }) => text).join(' ');

/** The array, or the arguments, that hold the config objects of an expression. */
function listIn(
  file: Group,
  value: readonly Part[],
  seen: readonly string[] = [],
): Group | undefined {
  const at = value.findIndex(({ group }) => group !== undefined);
  const group = value[at]?.group;
  if (group?.bracket === '[') return at === 0 ? group : undefined;
  if (group?.bracket === '(') {
    if (!JOINERS.test(value[at - 1]?.text ?? '')) return undefined;
    const [only, ...others] = codeItems(group);
    const inner = only?.parts[0]?.group;
    return inner?.bracket === '[' && others.length === 0 ? inner : group;
  }
  const name = value[0]?.text ?? '';
  const { parts = [] } =
    file.items.find(
      (item) => /^(?:export )?(?:const|let|var) (\S+)/.exec(wordsOf(item.parts))?.[1] === name,
    ) ?? {};
  const assigned = parts.slice(parts.findIndex(({ text }) => text === '=') + 1);
  return assigned.length > 0 && !seen.includes(name)
    ? listIn(file, assigned, [...seen, name])
    : undefined;
}

function exportedList(source: string): Group | undefined {
  const file = parseItems(source);
  for (const { parts } of file?.items ?? []) {
    const start = /^(export default|module \. exports =) /.exec(wordsOf(parts))?.[1];
    if (file && start) return listIn(file, parts.slice(start.split(' ').length));
  }
  return undefined;
}

/** The property that makes a config object ignore these paths, in the quotes of a source. */
export function ignoresOf(source: string, paths: readonly string[]): string {
  const quote = styleOf(source).quote ?? "'";
  return `ignores: [${paths.map((path) => quote + path + quote).join(', ')}]`;
}

/** A flat ESLint config with one more object, which ignores these paths. Undefined if it has no list. */
export function addIgnores(source: string, paths: readonly string[]): string | undefined {
  const list = exportedList(source);
  if (!list) return undefined;
  const { indent = '  ' } = styleOf(source);
  const property = ignoresOf(source, paths);
  const items = codeItems(list);
  const last = items.at(-1);

  // In `antfu({ … }, { … })`, the closing line of the last object can close ours instead.
  const closing = last && lineStart(source, last.end - 1);
  if (closing && !list.trail.includes('\n') && source.slice(closing, last.end).trim() === '}') {
    const outer = indentAt(source, closing);
    const eol = lineEnding(source);
    return splice(
      source,
      closing,
      closing,
      `${outer}}, {${eol}${outer}${indent}${property},${eol}`,
    );
  }
  // Before a last item with no comma, so that its line stays. The first may be a wrapper's options.
  const goesBefore = items.length > 1 && last?.separator === '';
  const index = items.length - (goesBefore ? 1 : 0);
  return insertItem(source, list, { text: `{ ${property} }`, indent, index });
}
