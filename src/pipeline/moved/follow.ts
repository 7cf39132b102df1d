import { locate } from '../../core/conventions.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import type { Revision } from '../../core/resources/declare.js';
import {
  writeProjectRecord,
  writeResourceRecord,
  type GeneratedFile,
  type ProjectRecord,
  type ResourceRecord,
} from '../../project/records.js';
import { plannedDestination } from '../destinations.js';
import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';
import { textOf } from '../write/file.js';
import { namedPaths } from './conventions.js';
import { findMoves, renamedFolders, type Moves } from './find.js';
import { repoint, repointEntry } from './repoint.js';
import { trackedFiles } from './tracked.js';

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

/** A file of a record, with its imports mended. An empty hash makes the next run format it anew. */
function mended(project: Project, moves: Moves, path: string, file: GeneratedFile): GeneratedFile {
  const text = repoint(project, moves, path, textOf(file));
  return text === textOf(file) ? file : { hash: '', lines: text.split('\n') };
}

function followInBase(project: Project, base: ProjectRecord, moves: Moves): void {
  const tracked = trackedFiles(project);
  const folders = emptiedFolders(project, moves);
  // The config wins over the record and is not ours to edit, so the record redirects its paths.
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
  for (const { path, logical } of tracked.values()) {
    if (logical === undefined) continue;
    const place = moves.get(path);
    if (place !== undefined && locate(logical, project.conventions) !== place)
      paths[logical] = place;
    if (files[logical]) files[logical] = mended(project, moves, path, files[logical]);
  }
  writeProjectRecord(project.tree, project.base);
}

function followInDefinition(definition: ResourceDefinition, moves: Moves): void {
  const { generators, fields, existing } = definition;
  for (const holder of [...Object.values(generators), existing?.source])
    if (holder?.file !== undefined) holder.file = moves.get(holder.file) ?? holder.file;
  for (const field of fields)
    if (field.enum) field.enum.path = moves.get(field.enum.path) ?? field.enum.path;
}

function followInRecord(project: Project, record: ResourceRecord, moves: Moves): void {
  const { resource, outputs } = record;
  const moved = new Map(Object.entries(record.moved ?? {}));
  for (const [name, output] of Object.entries(outputs)) {
    const use = resource.generators[name];
    const generator = project.registry.generators.get(name)?.value;
    const paths = [...Object.keys(output.files), ...output.entries.map(({ path }) => path)];
    for (const path of new Set(paths)) {
      const place = moves.get(path);
      if (place === undefined) continue;
      const earlier = [...moved.keys()].find((key) => moved.get(key) === path);
      if (earlier !== undefined) moved.delete(earlier);
      const isDestination = generator && use?.file === path;
      const planned = isDestination
        ? plannedDestination(project, generator, resource, use.inputs)
        : undefined;
      // The user may take the new place out of the config again, once this run has recorded it.
      const origin = (planned === place ? undefined : planned) ?? earlier ?? path;
      if (origin !== place) moved.set(origin, place);
    }
    const files = Object.entries(output.files).map(
      ([path, file]) => [moves.get(path) ?? path, mended(project, moves, path, file)] as const,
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
  // The search looks at every generated file, and one command may run hundreds of generators.
  if (project.hasFollowedMoves && resources.length === 0) return;
  const moves = findMoves(project, resources);
  const records = [...project.records.values()];
  if (moves.size > 0) {
    if (project.base) followInBase(project, project.base, moves);
    for (const record of records) followInRecord(project, record, moves);
    for (const definition of revision.catalog.values()) followInDefinition(definition, moves);
    const named = [...moves].slice(0, MOST_NAMED).map(([from, to]) => `${from} to ${to}`);
    const more = moves.size > MOST_NAMED ? `, and ${moves.size - MOST_NAMED} more` : '';
    report.notice(`Stubsmith follows what you moved: ${named.join(', ')}${more}.`);
  }
  project.moves = new Map(records.flatMap(({ moved = {} }) => Object.entries(moved)));
  project.hasFollowedMoves = true;
}
