export * from './core/api.js';
export { run } from './runner/index.js';
export type { Outcome, RunInputs, RunOptions } from './runner/index.js';
