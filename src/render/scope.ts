import { suggest } from '../core/errors.js';
import type { Path } from './syntax.js';

/** The variables that a part of a stub can see. */
export interface Scope {
  /** What `this` means. */
  value: unknown;
  /** Block parameters and a partial's arguments. */
  locals?: Readonly<Record<string, unknown>>;
  /** `@index` and the like. */
  loop?: Readonly<Record<string, unknown>>;
  parent?: Scope;
}

export type Lookup =
  | { found: true; value: unknown }
  /** `optional` is set where the stub may ask whether the value is there. */
  | { found: false; optional: boolean; problem: string; hint: string };

/** The user chooses the keys of these variables, so a missing key may be unset and not misspelt. */
const OPEN_ENDED = ['options', 'variables'];

function has(holder: unknown, key: string): holder is Record<string, unknown> {
  if (typeof holder === 'string') return key === 'length';
  if (typeof holder !== 'object' || holder === null) return false;
  if (Object.hasOwn(holder, key)) return true;
  return key in holder && key !== '__proto__' && typeof Reflect.get(holder, key) !== 'function';
}

export function keysOf(holder: unknown): string[] {
  if (typeof holder === 'string' || Array.isArray(holder)) return ['length'];
  if (typeof holder !== 'object' || holder === null) return [];
  return Object.keys(holder).filter((key) => key !== 'toString');
}

function chainOf(scope: Scope | undefined): Scope[] {
  return scope === undefined ? [] : [scope, ...chainOf(scope.parent)];
}

/** The objects that may hold a path's first part, nearest first. */
function holdersFor(path: Path, chain: Scope[]): unknown[] {
  if (path.data) return [...chain.map(({ loop }) => loop), { root: chain.at(-1)?.value }];
  if (/^(this\b|\.\/)/.test(path.original)) return [chain[0]?.value];
  return [...chain.map(({ locals }) => locals), ...chain.map(({ value }) => value)];
}

function missingPart(path: Path, index: number, holder: unknown): Lookup {
  const owner = path.parts.slice(0, index).join('.');
  const key = path.parts[index] ?? '';
  if (holder === undefined || holder === null) {
    const problem = `"${path.original}" can't be read, because "${owner}" has no value here.`;
    return { found: false, optional: true, problem, hint: `Put it inside {{#if ${owner}}}.` };
  }
  if (OPEN_ENDED.includes(owner.replace(/^root\./, ''))) {
    const set = owner.endsWith('options')
      ? `Pass --options ${key}:value`
      : `Add "${key}" to the config's variables`;
    const known = keysOf(holder).length > 0 ? ` ${suggest(key, keysOf(holder))}` : '';
    const hint = `${set}, or write {{default ${path.original} "value"}}.${known}`;
    return { found: false, optional: true, problem: `"${path.original}" is not set.`, hint };
  }
  const problem = `Unknown variable "${path.original}".`;
  return { found: false, optional: false, problem, hint: suggest(key, keysOf(holder)) };
}

export function lookUp(path: Path, scope: Scope): Lookup {
  const chain = chainOf(scope).slice(path.depth);
  const [first] = path.parts;
  if (first === undefined && chain[0] !== undefined) return { found: true, value: chain[0].value };

  const holders = holdersFor(path, chain);
  let value: unknown = holders.find((holder) => has(holder, first ?? ''));
  if (value === undefined) {
    const hint = suggest(first ?? '', new Set(holders.flatMap(keysOf)));
    return { found: false, optional: false, problem: `Unknown variable "${path.original}".`, hint };
  }
  for (const [index, key] of path.parts.entries()) {
    if (!has(value, key)) return missingPart(path, index, value);
    value = value[key];
  }
  return { found: true, value };
}
