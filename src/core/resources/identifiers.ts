import { createHash } from 'node:crypto';
import { inputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { TAKEN_TABLE_PREFIXES } from './reserved.js';

/** Cuts a name that we derive to what every database takes. A hash keeps long names distinct. */
export function fitIdentifier(name: string): string {
  if (Buffer.byteLength(name) <= LIMITS.identifierBytes) return name;
  const hash = createHash('sha256').update(name).digest('hex').slice(0, 8);
  const letters = [...name];
  while (Buffer.byteLength(`${letters.join('')}_${hash}`) > LIMITS.identifierBytes) letters.pop();
  return `${letters.join('')}_${hash}`;
}

export function constraintName(table: string, columns: readonly string[], kind: string): string {
  return fitIdentifier([table, ...columns, kind].join('_'));
}

export function checkIdentifier(name: string, kind: string, hint: string): void {
  if (Buffer.byteLength(name) <= LIMITS.identifierBytes) return;
  throw inputError(`The ${kind} "${name}" is longer than ${LIMITS.identifierBytes} bytes.`, hint);
}

/** A table's name without the prefix that the project's tables have. */
export function withoutPrefix(table: string, prefix = ''): string {
  return (table.startsWith(prefix) && table.slice(prefix.length)) || table;
}

export function parseTableName(input: string): string {
  const name = input.trim().normalize('NFC');
  const isTaken = new RegExp(`^(${TAKEN_TABLE_PREFIXES.join('|')})`, 'i').test(name);
  if (isTaken || !/^[\p{L}_][\p{L}0-9_]*$/u.test(name)) {
    const hint = `Give --table-name letters, digits and underscores, such as blog_posts. It can't start with ${TAKEN_TABLE_PREFIXES.join(' or ')}.`;
    throw inputError(`"${input}" can't be a table's name.`, hint);
  }
  checkIdentifier(name, 'table name', 'Give a shorter one with --table-name.');
  return name;
}

/** Accepts `posts`, `/posts` and `/api/posts`. */
export function parseRoute(input: string): string {
  const path = input.trim().normalize('NFC');
  const route = path.replace(/^\/api\/|^\/|\/$/g, '');
  if (route.split('/').every((part) => /^[\p{L}0-9][\p{L}0-9_-]*$/u.test(part))) return route;
  const hint = 'Give --route letters, digits and dashes, such as blog-posts or shop/items.';
  throw inputError(`"${input}" can't be a route.`, hint);
}
