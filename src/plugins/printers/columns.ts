import type { Column, Resource } from '../../core/api.js';

/** The columns that a request may set. */
export const writableColumns = ({ columns }: Resource): Column[] =>
  columns.filter(({ readonly }) => !readonly);

export const visibleColumns = ({ columns }: Resource): Column[] =>
  columns.filter(({ hidden }) => !hidden);

export const isText = ({ storage: { kind } }: Column): boolean =>
  kind === 'string' || kind === 'text';

export const isValue = ({ role }: Column): boolean => role === 'value' || role === 'key';
