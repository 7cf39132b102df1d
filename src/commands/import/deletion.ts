import type { FoundColumn, FoundTable } from '../../core/found-tables.js';
import { namesOf } from '../../core/names.js';
import { propertyOf } from './names.js';

/** What Laravel, Rails, GORM, Django's packages and hand-made schemas call the mark of a deleted row. */
const MARK =
  /^((is_?)?(soft_)?deleted|(soft_)?(deleted?|deletion|discarded)_?(at|on|date|time|flag)|(date|time)_deleted)$/;

export function deletionMarksOf({ columns }: FoundTable): FoundColumn[] {
  return columns.filter(({ name }) => MARK.test(namesOf(propertyOf(name)).snake));
}

/** The column that soft deletes can use: a moment that is null for as long as its row lives. */
export function deletionColumnOf(table: FoundTable): FoundColumn | undefined {
  const marks = deletionMarksOf(table);
  const column = marks.find(({ name }) => propertyOf(name) === 'deletedAt') ?? marks[0];
  if (!column) return undefined;
  const { storage, nullable, computed, touched, hasZeroDates, filler } = column;
  const isFilled = Boolean(column.default || computed || touched || hasZeroDates || filler);
  // With a second mark, other programs would not see the app's deletes as such.
  const isOnlyMark = marks.length === 1 || propertyOf(column.name) === 'deletedAt';
  return storage.kind === 'datetime' && nullable && !isFilled && isOnlyMark ? column : undefined;
}
