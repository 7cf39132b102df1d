import type { Conventions } from '../../core/conventions.js';
import type { Manifest } from './manifest.js';

/** Bun with a file or `test`. `bun run build` only starts another script, and says nothing. */
const RUNS_BUN = /\bbun (?:(?:run|--\S+) )*(?:test\b|\S+\.[cm]?[jt]sx?\b)/;
const RUNS_NODE = /\b(?:node|nodemon|tsx|ts-node|ts-node-dev) /;

/** Bun may only install a project's packages, so the scripts that start the app have the first word. */
export function runtimeOf({ scripts, packages }: Manifest): Conventions['runtime'] {
  const starts = [scripts.dev, scripts.start].join('\n');
  if (RUNS_BUN.test(starts)) return 'bun';
  if (RUNS_NODE.test(starts)) return undefined;
  const hasTypes = '@types/bun' in packages || 'bun-types' in packages;
  return hasTypes || RUNS_BUN.test(Object.values(scripts).join('\n')) ? 'bun' : undefined;
}
