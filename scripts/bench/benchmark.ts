import type { Comparison } from './timing.js';

export interface Benchmark {
  /** Selects it on the command line. */
  id: string;
  work: string;
  against: string;
  unit: string;
  target: { atMost: number } | { atLeast: number };
  measure(): Comparison | Promise<Comparison>;
}
