export { addEntry } from './add-entry.js';
export type { Entry } from './fitted-entry.js';
export { removeEntry } from './remove-entry.js';
export type { EditResult } from './result.js';
export { updateEntry } from './update-entry.js';
export { withRequires } from './require-style.js';
