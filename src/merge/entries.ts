export { addEntry, removeEntry } from '../source/entries.js';
export { withRequires } from '../source/require-style.js';
export type { EditResult } from '../source/result.js';
export { updateEntry } from './update-entry.js';
