import { locate } from '../../core/conventions.js';
import { plannedDestination } from '../destinations.js';
import type { Project } from '../project.js';
import { findMoves, type Moves } from './find.js';
import { abandonedBy, isForwarded, trackedFiles, type Tracked } from './tracked.js';

/** Where the config says that a file is: under `project.paths`, or by its generator's destination. */
function namedPlace(project: Project, { path, record }: Tracked): string | undefined {
  const { config, registry } = project;
  const destinations = Object.entries(record?.resource.generators ?? {}).flatMap(([name, use]) => {
    const generator = registry.generators.get(name)?.value;
    if (!record || !generator || use.file !== path) return [];
    return plannedDestination(project, generator, record.resource, use.inputs) ?? [];
  });
  return [locate(path, { paths: config.project?.paths ?? {} }), ...destinations].find(
    (place) => place !== path && project.tree.exists(place),
  );
}

/**
 * The files that the user has moved since our records were written. Reading every file would be
 * slow, so only those of the base app and of `resources` are read, to see whether a
 * re-export or an unused copy is all that is left in a file's place.
 */
export function detectMoves(
  project: Project,
  resources: ReadonlySet<string> = new Set(project.records.keys()),
): { moves: Moves; tracked: Map<string, Tracked> } {
  const { sources, tree } = project;
  const tracked = trackedFiles(project, sources);
  const isRead = ({ record }: Tracked): boolean => !record || resources.has(record.resource.name);
  const abandoned = abandonedBy([...tracked.values()].filter(isRead), sources);
  const away = [...tracked.values()].filter(
    (file) =>
      !tree.exists(file.path) ||
      abandoned.includes(file.path) ||
      (isRead(file) && isForwarded(file, sources)),
  );
  const named = away.flatMap((file): [string, string][] => {
    const place = namedPlace(project, file);
    return place === undefined || tracked.has(place) ? [] : [[file.path, place]];
  });
  return { moves: findMoves(sources, tracked, away, new Map(named)), tracked };
}
