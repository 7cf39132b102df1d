import { locate } from '../../core/conventions.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import type { Revision } from '../../core/resources/declare.js';
import {
  writeProjectRecord,
  writeResourceRecord,
  type ProjectRecord,
  type ResourceRecord,
} from '../../project/records.js';
import { plannedDestination } from '../destinations.js';
import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';
import { namedPaths } from './conventions.js';
import { detectMoves } from './detect.js';
import { renamedFolders, type Moves } from './find.js';
import { repointEntry, repointFile } from './repoint.js';
import type { Tracked } from './tracked.js';

const MOST_NAMED = 5;

/** The folders that were renamed with all that they held, so that new files go there too. */
function emptiedFolders({ sources }: Project, moves: Moves): [string, string][] {
  const isEmptied = ([old]: [string, string]): boolean =>
    !sources.paths.some((path) => path.startsWith(`${old}/`));
  const renames = [...moves].flatMap(([from, to]) =>
    renamedFolders(from, to).filter(isEmptied).slice(0, 1),
  );
  return renames.filter(([old, now]) => {
    const left = [...moves].filter(([from]) => from.startsWith(`${old}/`));
    const along = left.filter(([from, to]) => to === now + from.slice(old.length));
    return along.length > 1 && along.length * 2 > left.length;
  });
}

function followInBase(
  project: Project,
  base: ProjectRecord,
  moves: Moves,
  tracked: Tracked[],
): void {
  const folders = emptiedFolders(project, moves);
  // The config is the user's and goes before the record, so what it names is redirected.
  const places = new Map([...moves, ...folders]);
  const named = [base.conventions, project.config.project ?? {}].flatMap(namedPaths);
  const redirects = named.flatMap((path) => {
    const old = base.moved?.[path] ?? path;
    const place = places.get(old) ?? old;
    return place === path ? [] : [[path, place] as const];
  });
  const paths = { ...base.conventions.paths };
  const files = { ...base.files };
  project.base = {
    ...base,
    conventions: { ...base.conventions, paths },
    files,
    moved: redirects.length > 0 ? Object.fromEntries(redirects) : undefined,
  };

  for (const [old, now] of folders) if (locate(old, project.conventions) === old) paths[old] = now;
  for (const { path, logical } of tracked) {
    if (logical === undefined) continue;
    const place = moves.get(path);
    if (place !== undefined && locate(logical, project.conventions) !== place)
      paths[logical] = place;
    if (files[logical]) files[logical] = repointFile(project, moves, path, files[logical]);
  }
  writeProjectRecord(project.tree, project.base);
}

function followInDefinition(
  { generators, fields, existing }: ResourceDefinition,
  moves: Moves,
): void {
  for (const holder of [...Object.values(generators), existing?.source])
    if (holder?.file !== undefined) holder.file = moves.get(holder.file) ?? holder.file;
  for (const field of fields)
    if (field.enum) field.enum.path = moves.get(field.enum.path) ?? field.enum.path;
}

function followInRecord(project: Project, record: ResourceRecord, moves: Moves): void {
  const { resource, outputs } = record;
  const moved = new Map(Object.entries(record.moved ?? {}));
  const note = (path: string, planned?: string): void => {
    const place = moves.get(path);
    if (place === undefined) return;
    const earlier = [...moved.keys()].find((key) => moved.get(key) === path);
    if (earlier !== undefined) moved.delete(earlier);
    // The config may name the new place only until this run has recorded it.
    const origin = (planned === place ? undefined : planned) ?? earlier ?? path;
    if (origin !== place) moved.set(origin, place);
  };

  for (const [name, output] of Object.entries(outputs)) {
    const use = resource.generators[name];
    const generator = project.registry.generators.get(name)?.value;
    const paths = [...Object.keys(output.files), ...output.entries.map(({ path }) => path)];
    for (const path of new Set(paths)) {
      const isDestination = generator && use?.file === path && moves.has(path);
      note(
        path,
        isDestination ? plannedDestination(project, generator, resource, use.inputs) : undefined,
      );
    }
    const files = Object.entries(output.files).map(
      ([path, file]) => [moves.get(path) ?? path, repointFile(project, moves, path, file)] as const,
    );
    output.files = Object.fromEntries(files);
    output.entries = output.entries.map((entry) => repointEntry(project, moves, entry));
  }
  record.moved = moved.size > 0 ? Object.fromEntries(moved) : undefined;
  followInDefinition(resource, moves);
  writeResourceRecord(project.tree, record);
}

/**
 * Brings the records, and the revision, in line with the files that the user has moved. `resources`
 * are those that the run is about to render.
 */
export function followMovedFiles(
  { project, report }: Workspace,
  revision: Revision,
  resources: readonly string[] = [],
): void {
  const { moves, tracked } = detectMoves(project, new Set(resources));
  if (moves.size > 0) {
    if (project.base) followInBase(project, project.base, moves, [...tracked.values()]);
    for (const record of project.records.values()) followInRecord(project, record, moves);
    for (const definition of revision.catalog.values()) followInDefinition(definition, moves);
    const named = [...moves].slice(0, MOST_NAMED).map(([from, to]) => `${from} to ${to}`);
    const more = moves.size > MOST_NAMED ? `, and ${moves.size - MOST_NAMED} more` : '';
    report.notice(`Stubsmith follows what you moved: ${named.join(', ')}${more}.`);
  }
}
