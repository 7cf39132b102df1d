import type { FieldDefinition } from '../definitions.js';
import type { Link, Surroundings } from './lookup.js';

/** Everything that can be reached from `start`, which is in it only if a path leads back there. */
export function reachable<T>(start: T, next: (from: T) => readonly T[]): Set<T> {
  const found = new Set(next(start));
  for (const item of found) for (const other of next(item)) found.add(other);
  return found;
}

const isRequired = ({ type, nullable }: FieldDefinition): boolean =>
  type === 'belongsTo' && !nullable;

/**
 * The models that all require each other through this relation, its target first. Only imported
 * tables can, since such a relation is refused when it is declared.
 */
export function circleOf({ from, field }: Link, { definition }: Surroundings): string[] {
  const { target, existing } = field;
  if (!existing || target === undefined || !isRequired(field)) return [];
  const parentsOf = (name: string): string[] =>
    definition(name).fields.flatMap((each) => (isRequired(each) && each.target) || []);
  const needed = reachable(target, parentsOf);
  if (!needed.has(from.name)) return [];
  const members = [...needed].filter((name) => reachable(name, parentsOf).has(target));
  return [...new Set([target, ...members])];
}
