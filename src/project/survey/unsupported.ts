import { failure, type StubsmithError } from '../../core/errors.js';

export function unsupported(problem: string, way?: string): StubsmithError {
  const still =
    'Nothing was written. Generators and stubs of your own work here all the same: start with stubsmith make:generator.';
  return failure('unsupported-stack', problem, way === undefined ? still : `${way}\n${still}`);
}

/** The label of the first of these packages that the project has. */
export function labelOf(labels: Record<string, string>, packages: object): string | undefined {
  return Object.entries(labels).find(([name]) => name in packages)?.[1];
}
