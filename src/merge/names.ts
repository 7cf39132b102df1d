import { parseItems, type Group, type Item } from '../source/syntax/items.js';
import { joinTexts, stringContent } from '../source/syntax/tokens.js';

const MODIFIER =
  /^(export|default|declare|abstract|async|static|public|private|protected|readonly|override)$/;
const DECLARES_VALUE = /^(const|let|var|function|class|enum)$/;

/** What an item defines, such as `member title`. A merge must not repeat a name in a group. */
export function nameOf(item: Item, bracket: string): string | undefined {
  if (item.isComment || bracket === '(') return undefined;
  if (bracket === '[') return callName(item) ?? item.bodyKey;

  const parts = item.parts.filter(({ token }) => token.kind !== 'comment');
  while (MODIFIER.test(parts[0]?.text ?? '') && parts[1]?.token.kind === 'word') parts.shift();
  const [first, second, third] = parts;
  if (first === undefined) return undefined;

  if (second?.token.kind === 'word') {
    if (DECLARES_VALUE.test(first.text)) return `value ${second.text}`;
    if (first.text === 'type' || first.text === 'interface') return `type ${second.text}`;
  }
  if (first.text === '...' || (first.text === 'export' && second?.text === '*'))
    return item.bodyKey;

  // Outside brackets, an indented key may be YAML, whose parents we don't know.
  const mayBeMember = bracket === '{' || item.separator === ',' || !/[ \t]$/.test(item.lead);
  const isKey = /^[:=]$/.test((second?.text === '?' ? third : second)?.text ?? '');
  const isShorthand = bracket === '{' && second === undefined;
  const isMethod =
    second?.group?.bracket === '(' &&
    /^[{:]$/.test(third?.token.text ?? '') &&
    !/^(if|for|while|switch|catch)$/.test(first.text);
  if (mayBeMember && first.token.kind !== 'mark' && (isKey || isShorthand || isMethod)) {
    return `member ${first.token.kind === 'string' ? stringContent(first) : first.text}`;
  }
  return callName(item);
}

export type NamedItem = Item & { name: string | undefined };

export function namedItems({ items, bracket }: Group): NamedItem[] {
  return items.map((item) => ({ ...item, name: nameOf(item, bracket) }));
}

/** The top-level items of a text. There are none where its brackets don't match. */
export function statementsOf(text: string): NamedItem[] {
  const group = parseItems(text);
  return group ? namedItems(group) : [];
}

export const declaredName = (item: NamedItem | undefined): string | undefined =>
  /^(?:value|type) (.+)/.exec(item?.name ?? '')?.[1];

/** A route, a test or an index: a call that a string names. */
function callName({ parts }: Item): string | undefined {
  const open = parts.findIndex(({ group }) => group);
  const callee = joinTexts(parts.slice(0, open), '');
  const [label, ...more] = parts[open]?.group?.items[0]?.parts ?? [];
  const isNaming =
    /^(it|test|describe|index|uniqueIndex|unique|check)$|\.(get|post|put|patch|delete|route)$/;
  if (label?.token.kind !== 'string' || more.length > 0 || !isNaming.test(callee)) return undefined;
  return `call ${callee} ${label.key}`;
}

/** How many items, at any depth, repeat a name that their group already has. */
export function countRepeats({ items, bracket }: Group): number {
  const names = items.flatMap((item) => nameOf(item, bracket) ?? []);
  const groups = items.flatMap(({ parts }) => parts.flatMap(({ group }) => group ?? []));
  const repeats = names.length - new Set(names).size;
  return groups.reduce((sum, group) => sum + countRepeats(group), repeats);
}
