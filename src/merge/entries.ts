export { addEntry } from '../source/add-entry.js';
export type { Entry } from '../source/fitted-entry.js';
export { removeEntry } from '../source/remove-entry.js';
export type { EditResult } from '../source/result.js';
export { updateEntry } from './update-entry.js';
export { withRequires } from '../source/require-style.js';
