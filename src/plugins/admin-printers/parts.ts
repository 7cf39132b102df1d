import type { Column, Relation, Resource } from '../../core/api.js';
import { servedRelations } from '../printers/relations.js';

/** What a page shows or edits as one thing: a column, or a relation with the columns it has. */
export type Part = Column | Relation;

export const isColumn = (part: Part): part is Column => 'role' in part;

export function columnsOfPart(part: Part): Column[] {
  if (isColumn(part)) return [part];
  if (part.kind === 'belongsTo') return [part.column];
  return part.kind === 'morphTo' ? [part.typeColumn, part.idColumn] : [];
}

/** The key, the fields as they were declared, the other sides of relations, and the timestamps. */
export function partsOf(resource: Resource): Part[] {
  const { fields, columns } = resource;
  const relations = servedRelations(resource);
  const held = relations.flatMap(columnsOfPart).map(({ key }) => key);
  const loose = columns.filter(({ key, role }) => !held.includes(key) && role !== 'owner');

  const placeOf = (part: Part): number => {
    const declared = fields.findIndex(({ key }) => key === part.key);
    if (declared !== -1) return declared;
    if (isColumn(part) && part.role === 'key') return -1;
    return fields.length + (isColumn(part) && part.role === 'timestamp' ? 1 : 0);
  };
  return [...loose, ...relations].sort((a, b) => placeOf(a) - placeOf(b));
}

export const editedParts = (resource: Resource): Part[] =>
  partsOf(resource).filter((part) => (isColumn(part) ? !part.readonly : part.writable));

const ACRONYMS = /\b(api|html|id|ip|isbn|json|sku|uri|url|uuid)\b/gi;

/** Its name as a person reads it. */
export function labelOf({ name }: Part): string {
  return name.label.replace(ACRONYMS, (word) => word.toUpperCase());
}
