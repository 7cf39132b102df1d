export * from './core/api.js';
export { run } from './runner/run.js';
export type { Outcome, RunInputs, RunOptions } from './runner/run.js';
