import { codeItems, parseItems, type Group, type Item } from './syntax/items.js';
import { insertItem, sortedIndex } from './syntax/list-edits.js';
import { styleOf } from './syntax/style.js';
import { isObject } from '../core/shapes.js';
import { isCode, tokenize } from './syntax/tokens.js';
import { normalize, parseJson } from '../core/text.js';
import { impossible, resultOf, type EditResult } from './result.js';

/** Reads JSON with comments and trailing commas. They are blanked out, so that an error names the right line. */
export function parseJsonc(path: string, source: string): unknown {
  const text = normalize(source);
  const code = tokenize(text).filter(isCode);
  const kept = code.filter(
    (token, index) => token.text !== ',' || !/^[}\]]$/.test(code[index + 1]?.text ?? ''),
  );
  const json = kept.map(
    (token, index) =>
      text.slice(kept[index - 1]?.end ?? 0, token.start).replace(/[^\n]/g, ' ') + token.text,
  );
  return parseJson(path, json.join('') || '{}');
}

function objectOf(item: Item | undefined): Group | undefined {
  const group = item?.parts.at(-1)?.group;
  return group?.bracket === '{' ? group : undefined;
}

const keysOf = ({ items }: Group): string[] =>
  items.map(({ parts }) => JSON.parse(parts[0]?.text ?? '""') as string);

/** Adds one key to a section, or returns undefined where the file has no such object. */
function addKey(source: string, section: string, key: string, value: unknown): string | undefined {
  const root = objectOf(parseItems(source)?.items[0]);
  if (root === undefined) return undefined;
  const layout = {
    indent: styleOf(source).indent ?? '  ',
    wrap: root.items[0]?.lead.includes('\n') ?? true,
    trailingComma: false,
  };

  const holder = root.items[keysOf(root).lastIndexOf(section)];
  if (holder === undefined) {
    const text = `${JSON.stringify(section)}: {}`;
    return addKey(insertItem(source, root, { ...layout, text }), section, key, value);
  }
  const group = objectOf(holder);
  if (group === undefined) return undefined;
  const keys = keysOf(group);
  if (keys.includes(key)) return source;

  const text = `${JSON.stringify(key)}: ${JSON.stringify(value, undefined, layout.indent)}`;
  return insertItem(source, group, { ...layout, text, index: sortedIndex(keys, key) });
}

/** Adds a string to the array at a path of keys, which is made if need be. Undefined where that can't be. */
export function addJsonItem(
  source: string,
  keys: readonly string[],
  value: string,
): string | undefined {
  const layout = { indent: styleOf(source).indent ?? '\t', trailingComma: false };
  let group = objectOf(parseItems(source)?.items.find(({ isComment }) => !isComment));
  for (const [depth, key] of keys.entries()) {
    if (group?.bracket !== '{') return undefined;
    const holder = group.items.find(({ parts }) => parts[0]?.text === JSON.stringify(key));
    if (holder === undefined) {
      const text = keys
        .slice(depth)
        .reduceRight(
          (inner, name, at, all) => `"${name}": ${at === all.length - 1 ? inner : `{ ${inner} }`}`,
          JSON.stringify([value]),
        );
      // Not last, where the line before it would need a comma.
      return insertItem(source, group, {
        ...layout,
        text,
        index: Math.max(codeItems(group).length - 1, 0),
      });
    }
    group = holder.parts.at(-1)?.group;
  }
  return group?.bracket === '['
    ? insertItem(source, group, { ...layout, text: JSON.stringify(value), index: 0 })
    : undefined;
}

/** Adds the keys that a section of a JSON file lacks, in order if the section is sorted. */
export function addJsonKeys(
  path: string,
  source: string,
  section: string,
  values: Record<string, unknown>,
): EditResult {
  parseJson(path, source);
  let text: string | undefined = source;
  for (const [key, value] of Object.entries(values)) {
    text = addKey(text, section, key, value);
    if (text === undefined) {
      const lines = `${JSON.stringify(section)}: ${JSON.stringify(values, undefined, 2)}`;
      return impossible(`"${section}" in ${path} is not an object.`, lines);
    }
  }
  return resultOf(source, text);
}

/** Adds a subpath to the `exports` of a package.json, where that takes no change to what is there. */
export function addExport(
  path: string,
  source: string,
  subpath: string,
  target: unknown,
): EditResult {
  const { exports } = parseJson(path, source) as { exports: unknown };
  if (isObject(exports) && Object.keys(exports).every((key) => key.startsWith('.')))
    return addJsonKeys(path, source, 'exports', { [subpath]: target });
  const both = JSON.stringify({ '.': exports, [subpath]: target }, undefined, 2);
  return impossible('its "exports" has no subpaths.', `"exports": ${both}`);
}
