import type { ts } from 'ts-morph';
import { isIdentifier, literal, type Imports } from '../core/code.js';
import { lineAt, normalize } from '../core/text.js';
import { fit, linesOf, removeUnused, type Fitted } from './bindings.js';
import { literalsOf, type Literals } from './literals.js';
import { outlineOf, type Outline } from './outline.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { addImports } from './syntax/import-edits.js';
import { codeItems, codeKey, groupAt, type Group, type Item } from './syntax/items.js';
import { insertItem, removeItem } from './syntax/list-edits.js';
import { applyStyle, indentLines, styleOf } from './syntax/style.js';
import { referencedNames, tokenize, tokenKey } from './syntax/tokens.js';

/** An array that a variable holds, or that is a property of the default-exported object. */
export type ListPlace = { variable: string } | { configKey: string };

export interface ListEdit {
  list: ListPlace;
  /** An expression. */
  item: string;
  imports?: Imports;
}

function groupOf(source: string, { file }: Literals, node: ts.Node | undefined): Group | undefined {
  return node && groupAt(source, { start: node.getStart(file), end: node.end });
}

function findProperty(literals: Literals, key: string): ts.ObjectLiteralElementLike | undefined {
  return literals.exportedObject()?.properties.findLast((one) => literals.keyOf(one) === key);
}

/** The variable or property that should hold the list. */
function findHolder(literals: Literals, list: ListPlace): ts.Node | undefined {
  if ('variable' in list) return literals.variable(list.variable);
  return findProperty(literals, list.configKey);
}

function findList(source: string, literals: Literals, list: ListPlace): Group | undefined {
  const { ts } = literals;
  const holder = findHolder(literals, list);
  if (holder === undefined) return undefined;
  const value = ts.hasOnlyExpressionInitializer(holder) ? holder.initializer : undefined;
  const array = literals.valueOf(ts.isShorthandPropertyAssignment(holder) ? holder.name : value);
  return array && ts.isArrayLiteralExpression(array) ? groupOf(source, literals, array) : undefined;
}

const nameOf = (list: ListPlace): string => ('variable' in list ? list.variable : list.configKey);

function fitItem(file: Outline, { item, imports = {} }: ListEdit): Fitted {
  return fit(file, normalize(item).replace(/,\s*$/, ''), imports);
}

function findItem(group: Group, text: string): Item | undefined {
  const key = codeKey(text, { comments: false });
  return codeItems(group).find(({ body }) => codeKey(body, { comments: false }) === key);
}

const stringsOf = (text: string): string[] =>
  tokenize(text).flatMap((token) => (token.kind === 'string' ? tokenKey(token) : []));

/** Our item after a user's edit: the only one with its first string or, lacking one, its imports. */
function findEditedItem(group: Group, { text, imported }: Fitted): Item | undefined {
  const [label] = stringsOf(text);
  const isVersion = ({ body }: Item): boolean => {
    if (label !== undefined) return stringsOf(body).includes(label);
    const names = referencedNames(tokenize(body));
    return imported.length > 0 && imported.every(({ local }) => names.has(local));
  };
  const [version, rival] = codeItems(group).filter(isVersion);
  return rival ? undefined : version;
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
export async function addToList(path: string, source: string, edit: ListEdit): Promise<EditResult> {
  const { list } = edit;
  const literals = await literalsOf(path, source);
  const file = await outlineOf(path, source);
  const fitted = fitItem(file, edit);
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

  if (edited !== undefined) return resultOf(source, addImports(edited, fitted.missing, file.style));
  const reason = `${path} has no plain "${nameOf(list)}" list to add to.`;
  return impossible(reason, linesOf(fitted, file));
}

/**
 * Removes an item, with the imports that only it used. One that the user has edited goes only with
 * `force`. The result is `present` if it is gone.
 */
export async function removeFromList(
  path: string,
  source: string,
  edit: ListEdit,
  { force = false } = {},
): Promise<EditResult> {
  const { list } = edit;
  const literals = await literalsOf(path, source);
  const fitted = fitItem(await outlineOf(path, source), edit);
  if (findHolder(literals, list) === undefined) return { status: 'present' };
  const group = findList(source, literals, list);
  if (!group) return impossible(`"${nameOf(list)}" in ${path} is not a plain list.`, fitted.text);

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

/** Adds entries to an object in the default-exported one, which must not have their keys yet. */
export async function addConfigEntries(
  path: string,
  source: string,
  key: string,
  entries: Readonly<Record<string, string>>,
): Promise<EditResult> {
  const style = styleOf(source);
  const indent = style.indent ?? '  ';
  const texts = Object.entries(entries).map(([name, value]) => propertyText(name, literal(value)));
  const literals = await literalsOf(path, source);
  const { ts } = literals;
  const holder = findProperty(literals, key);
  const lines = texts.map((text) => `${indent}${text},\n`).join('');
  if (holder === undefined) return setConfigValue(path, source, key, `{\n${lines}}`);

  const object = ts.isPropertyAssignment(holder) ? literals.valueOf(holder.initializer) : undefined;
  const group = object && ts.isObjectLiteralExpression(object) && groupOf(source, literals, object);
  if (!group) return impossible(`"${key}" in ${path} is not a plain object.`, lines);
  // They go first, so that whatever follows them wins, a spread too.
  const isEmpty = codeItems(group).length === 0;
  const separator = isEmpty || codeItems(group)[0]?.lead.includes('\n') ? ',\n' : ', ';
  const text = applyStyle(texts.join(separator), style);
  return resultOf(source, insertItem(source, group, { text, indent, index: 0, wrap: true }));
}
