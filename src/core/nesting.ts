import { failure } from './errors.js';

const DEEPEST = 50;

/** Stops calls that go round in a circle, which would otherwise fill the memory. */
export function checkNesting(depth: number, name: string): void {
  if (depth <= DEEPEST) return;
  throw failure(
    'invalid-config',
    `"${name}" is called in a circle, ${DEEPEST} calls deep.`,
    'A replacement calls what it replaces with previous(), not with call().',
  );
}
