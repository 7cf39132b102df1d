import { parseItems, type Group, type Item } from './syntax/items.js';
import { insertItem, sortedIndex } from './syntax/list-edits.js';
import { styleOf } from './syntax/style.js';
import { isObject } from '../core/shapes.js';
import { parseJson } from '../core/text.js';
import { impossible, resultOf, type EditResult } from './result.js';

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
