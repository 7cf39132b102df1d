import { codeItems, codeKey, type Group, type Item } from './syntax/items.js';
import { referencedNames, tokenize, tokenKey } from './syntax/tokens.js';
import type { Fitted } from './bindings.js';

export function findItem(group: Group, text: string): Item | undefined {
  const key = codeKey(text, { comments: false });
  return codeItems(group).find(({ body }) => codeKey(body, { comments: false }) === key);
}

function stringsOf(text: string): string[] {
  return tokenize(text)
    .filter(({ kind }) => kind === 'string')
    .map(tokenKey);
}

/** What the user has made of our item: the only one with its first string, or else its imports. */
export function findEditedItem(group: Group, { text, imported }: Fitted): Item | undefined {
  const [label] = stringsOf(text);
  const isVersion = ({ body }: Item): boolean => {
    if (label !== undefined) return stringsOf(body).includes(label);
    const names = referencedNames(tokenize(body));
    return imported.length > 0 && imported.every(({ local }) => names.has(local));
  };
  const [version, rival] = codeItems(group).filter(isVersion);
  return rival ? undefined : version;
}
