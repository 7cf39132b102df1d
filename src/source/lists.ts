import type { ts } from 'ts-morph';
import { isIdentifier, literal, type Imports } from '../core/code.js';
import { addImports } from './syntax/import-edits.js';
import { groupAt, type Group } from './syntax/items.js';
import { insertItem, removeItem } from './syntax/list-edits.js';
import { applyStyle, indentLines, styleOf } from './syntax/style.js';
import { lineAt, normalize } from '../core/text.js';
import { fit, linesOf, removeUnused } from './bindings.js';
import { findEditedItem, findItem } from './list-items.js';
import { literalsOf, type Literals } from './literals.js';
import { outlineOf } from './outline.js';
import { impossible, resultOf, type EditResult } from './result.js';

/** An array that a variable holds, or that is a property of the default-exported object. */
export type ListPlace = { variable: string } | { configKey: string };

export interface ListEdit {
  list: ListPlace;
  /** An expression. */
  item: string;
  imports?: Imports;
}

function groupOf(source: string, { file }: Literals, node: ts.Node | undefined): Group | undefined {
  return node && groupAt(source, node.getStart(file), node.end);
}

function findProperty(literals: Literals, key: string): ts.ObjectLiteralElementLike | undefined {
  return literals
    .exportedObject()
    ?.properties.findLast((property) => literals.keyOf(property) === key);
}

function findList(source: string, literals: Literals, list: ListPlace): Group | undefined {
  const { ts } = literals;
  const property = 'configKey' in list ? findProperty(literals, list.configKey) : undefined;
  let value = 'variable' in list ? literals.variable(list.variable)?.initializer : undefined;
  if (property && ts.isPropertyAssignment(property)) value = property.initializer;
  if (property && ts.isShorthandPropertyAssignment(property)) value = property.name;

  const array = literals.valueOf(value);
  return array && ts.isArrayLiteralExpression(array) ? groupOf(source, literals, array) : undefined;
}

function nameOf(list: ListPlace): string {
  return 'variable' in list ? list.variable : list.configKey;
}

function propertyText(key: string, value: string): string {
  return `${isIdentifier(key) ? key : literal(key)}: ${value}`;
}

/** The source with a new property in its default-exported object, if that is safe. */
function withProperty(
  source: string,
  literals: Literals,
  key: string,
  value: string,
): string | undefined {
  const object = literals.exportedObject();
  const group = groupOf(source, literals, object);
  // A spread may hold the key already, and ours would hide it.
  if (!group || object?.properties.some(literals.ts.isSpreadAssignment)) return undefined;
  const style = styleOf(source);
  const text = applyStyle(propertyText(key, value), style);
  return insertItem(source, group, { text, indent: style.indent ?? '  ', wrap: true });
}

/** Adds an item to the end of a list, with its imports. */
export async function addToList(
  path: string,
  source: string,
  { list, item, imports = {} }: ListEdit,
): Promise<EditResult> {
  const literals = await literalsOf(path, source);
  const file = await outlineOf(path, source);
  const fitted = fit(file, normalize(item).replace(/,\s*$/, ''), imports);
  const { text } = fitted;
  const indent = file.style.indent ?? '  ';

  const group = findList(source, literals, list);
  let edited: string | undefined;
  if (group !== undefined) {
    const wrap = text.startsWith('{');
    edited = findItem(group, text) ? source : insertItem(source, group, { text, indent, wrap });
  } else if ('configKey' in list && findProperty(literals, list.configKey) === undefined) {
    const array = text.includes('\n')
      ? `[\n${indent}${indentLines(text, indent)},\n]`
      : `[${text}]`;
    edited = withProperty(source, literals, list.configKey, array);
  }

  if (edited === undefined) {
    return impossible(
      `${path} has no plain "${nameOf(list)}" list to add to.`,
      linesOf(fitted, file),
    );
  }
  return resultOf(source, addImports(edited, fitted.missing, file.style));
}

/**
 * Removes an item, with the imports that only it used. One that the user has edited goes only with
 * `force`. The result is `present` if it is gone.
 */
export async function removeFromList(
  path: string,
  source: string,
  { list, item, imports = {} }: ListEdit,
  { force = false }: { force?: boolean } = {},
): Promise<EditResult> {
  const literals = await literalsOf(path, source);
  const fitted = fit(await outlineOf(path, source), normalize(item).replace(/,\s*$/, ''), imports);

  const group = findList(source, literals, list);
  if (group === undefined) {
    const holder =
      'variable' in list
        ? literals.variable(list.variable)
        : findProperty(literals, list.configKey);
    if (holder === undefined) return { status: 'present' };
    return impossible(`"${nameOf(list)}" in ${path} is not a plain list.`, fitted.text);
  }
  const same = findItem(group, fitted.text);
  const found = same ?? findEditedItem(group, fitted);
  if (found === undefined) return { status: 'present' };
  if (!same && !force)
    return impossible(`${path}:${lineAt(source, found.start)} has been edited.`, found.body);
  return resultOf(source, removeUnused(removeItem(source, group, found), fitted.imported));
}

/** Adds a property to the default-exported object. One that is there keeps its value. */
export async function setConfigValue(
  path: string,
  source: string,
  key: string,
  valueText: string,
): Promise<EditResult> {
  const literals = await literalsOf(path, source);
  if (findProperty(literals, key) !== undefined) return { status: 'present' };
  const edited = withProperty(source, literals, key, normalize(valueText).trim());
  if (edited !== undefined) return resultOf(source, edited);
  return impossible(`${path} doesn't export a plain object.`, `${propertyText(key, valueText)},`);
}
