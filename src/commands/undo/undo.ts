import { failure, StubsmithError } from '../../core/errors.js';
import { STATE_FOLDER, type Change } from '../../core/files.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { lastRun, stageUndo } from '../../tree/history.js';
import { LOCAL_FOLDER } from '../../tree/local-folder.js';
import { findApplied, migrationsOf } from './applied.js';
import { changesAfterMoves } from './moved.js';

const SAVED_FOLDER = `${LOCAL_FOLDER}/undone`;

/** Where to save the user's version of a file, beside any that an earlier undo has saved. */
function freePlace({ tree }: Project, path: string): string {
  // A file of another package would otherwise climb out of the folder.
  const stem = `${SAVED_FOLDER}/${path.replace(/^(\.\.\/)+/, '')}`;
  let place = `${stem}.txt`;
  for (let count = 2; tree.exists(place); count += 1) place = `${stem}.${count}.txt`;
  return place;
}

/** How to take back a run whose migration the database has applied. */
function wayBack(project: Project, changes: Change[]): string {
  const created = new Set(changes.filter(({ before }) => !before).map(({ path }) => path));
  const made = [...project.records.values()]
    .map(({ resource }) => resource)
    .filter(({ path }) => created.has(`${STATE_FOLDER}/resources/${path}.json`));
  const { name } = made.find(({ placeholder }) => !placeholder) ?? made[0] ?? {};
  return name === undefined
    ? 'Change it back with a new migration: make:field, rename:field, remove:field, make:resource and destroy each write one.'
    : `Remove what it made with a new migration: stubsmith destroy ${name}`;
}

export async function undoLastRun(workspace: Workspace): Promise<void> {
  const { report, project, flags } = workspace;
  const { tree } = project;

  const last = lastRun(tree);
  if (!last) return report.notice('There is no run to undo.');
  const applied = await findApplied(workspace, migrationsOf(project, last.changes));
  if (applied) {
    throw new StubsmithError(
      `"${last.label}" can't be undone: the database has run its migration, ${applied.tag}.`,
      { code: 'already-migrated', exitCode: 2, hint: wayBack(project, last.changes) },
    );
  }

  const moved = await changesAfterMoves(workspace, last.changes);
  const placeOf = (path: string): string => moved.get(path)?.place ?? path;
  const current = new Map(last.changes.map(({ path }) => [path, tree.readBytes(placeOf(path))]));
  // Nothing that is staged is written if the undo is refused below.
  const { label, edited: differing } = stageUndo(tree);
  const edited = differing.filter((path) => moved.get(path)?.isEdited ?? true);
  if (edited.length > 0 && !flags.force) {
    const changes = edited.map((path): Change => {
      const written = last.changes.find((change) => change.path === path)?.after;
      const place = placeOf(path);
      return { path: place, action: 'conflict', before: tree.original(place), after: written };
    });
    report.findings = { changes };
    throw failure(
      'conflict',
      edited.map((path) => `${placeOf(path)} was edited after "${label}".`).join('\n'),
      `Nothing was undone. Pass --force to undo it all the same; your versions then go to ${SAVED_FOLDER}/.`,
    );
  }
  for (const [path, { place, text }] of moved) {
    // What is left at the old path, such as a re-export, is the user's.
    const left = place === path ? undefined : tree.original(path);
    if (left === undefined) tree.delete(path);
    else tree.write(path, left);
    if (text === undefined) tree.delete(place);
    else tree.write(place, text);
  }
  // An undo can't be undone, so it saves the edits that it drops.
  const saved: string[] = [];
  for (const [path, bytes] of current) {
    if (!bytes || !edited.includes(path)) continue;
    tree.writeBytes(freePlace(project, placeOf(path)), bytes, { mode: 0o600 });
    saved.push(placeOf(path));
  }
  if (saved.length > 0)
    report.notice(`Your versions of ${saved.join(', ')} are in ${SAVED_FOLDER}/.`);
  report.notice(`${flags.dryRun ? 'Would undo' : 'Undid'} "${label}".`);
}
