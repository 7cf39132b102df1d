import { setImmediate } from 'node:timers/promises';
import type { InputValue } from '../core/command.js';
import { locate } from '../core/conventions.js';
import { blaming } from '../core/resources/blame.js';
import { checkCatalog } from '../core/resources/check.js';
import { createResolver } from '../core/resources/resolve.js';
import type { Rename, Table } from '../core/table.js';
import {
  deleteResourceRecord,
  writeResourceRecord,
  type ResourceRecord,
} from '../project/records.js';
import { affectedResources, inDependencyOrder, neighboursIn } from './affected.js';
import { refreshBaseFiles, saveBaseRecord } from './base-files.js';
import { reviewExposure } from './exposure.js';
import { noteGaps } from './gaps.js';
import { giveWayToUserFiles } from './later-base-files.js';
import { MIGRATION, tablesOf, writeMigration, type MigrationOptions } from './migration.js';
import { followMovedFiles } from './moved/follow.js';
import { changedDefinitions, settleGenerators } from './needs.js';
import { removeOutput } from './output.js';
import { explainMissingOwner, reviewOwnership } from './ownership.js';
import { checkPolicyStub } from './policy-stub.js';
import { renderResource, type Rendered } from './render-resource.js';
import type { Run } from './run.js';
import { addHeldEntries, gainsFromHolding } from './shared-files.js';
import { createView, type View } from './view.js';

export interface Plan {
  /**
   * The resources that the command is about, each with the generators to run even if nothing has
   * changed. Any resource that a change to the revision reaches is rendered in full.
   */
  asked: ReadonlyMap<string, readonly string[]>;
  /** The generators were named by the user, so a deleted file of theirs comes back. */
  recreate?: boolean;
  /** Follows today's destinations and stubs: the asked resources may move, and base files are merged. */
  refresh?: boolean;
  migration?: MigrationOptions;
}

export interface DeferredCall {
  generator: string;
  name: string;
  inputs: Record<string, InputValue>;
}

function tableRenames({ revision }: Run): Rename[] {
  return [...revision.catalog.values()].flatMap(({ name, table }): Rename[] => {
    const from = revision.stored.get(name)?.table ?? table;
    return from === table ? [] : [{ kind: 'table', from, to: table }];
  });
}

async function migrate(
  run: Run,
  view: View,
  plan: Plan,
  rendered: Rendered[],
  removed: ResourceRecord[],
): Promise<void> {
  const migrating = rendered.filter(({ migrates }) => migrates).map(({ record }) => record);
  const names = [...removed, ...migrating].map(({ resource }) => resource.name);
  const before: Table[] = names.flatMap((name) => run.records.get(name)?.tables ?? []);
  const after = migrating.flatMap(({ tables }) => tables);
  const name = [...plan.asked.keys()].find((asked) => names.includes(asked)) ?? names[0];
  if (name === undefined) return;
  const resolver = run.revision.catalog.has(name)
    ? view.resolver
    : createResolver(run.revision.stored, run.project.registry.types);
  const renames = [...tableRenames(run), ...(plan.migration?.renames ?? [])];
  await writeMigration(
    run,
    view,
    resolver.resource(name),
    { before, after },
    { ...plan.migration, renames },
  ).catch((error: unknown) => {
    throw explainMissingOwner(run, error);
  });
}

function saveRecords(run: Run, rendered: Rendered[], removed: ResourceRecord[]): void {
  const { records, tree, revision } = run;
  for (const { resource } of removed) {
    deleteResourceRecord(tree, resource);
    records.delete(resource.name);
  }
  for (const { record } of rendered) {
    writeResourceRecord(tree, record);
    records.set(record.resource.name, record);
  }
  saveBaseRecord(run);
  revision.stored = new Map(revision.catalog);
}

/**
 * The one way from a changed revision to files: renders what the change reaches, merges it with the
 * user's edits, removes what has gone, and writes one migration. Returns the calls that generators
 * made for other names, which are still to be run.
 */
export async function generate(run: Run, plan: Plan): Promise<DeferredCall[]> {
  const { catalog } = run.revision;
  const asked = [...plan.asked.keys()].filter((name) => catalog.has(name));
  const changedNames = (): string[] => changedDefinitions(run).map(({ name }) => name);
  const reached = [...plan.asked.keys(), ...changedNames()];
  const neighbours = [catalog, run.revision.stored].flatMap((each) => neighboursIn(each, reached));
  followMovedFiles(run, [...reached, ...neighbours]);
  settleGenerators(run, [...asked, ...changedNames()], new Set(plan.refresh ? asked : []));
  const changed = changedDefinitions(run);
  checkCatalog(catalog, changed);
  giveWayToUserFiles(run);
  checkPolicyStub(run, changed);

  const view = createView(run);
  const removed = [...run.records.values()].filter(({ resource }) => !catalog.has(resource.name));
  const touched = [...changed, ...removed.map(({ resource }) => resource)].map(({ name }) => name);
  const affected = affectedResources(run, touched, view.resolver);
  const names = inDependencyOrder(catalog, [
    ...asked,
    ...affected,
    ...changed.map(({ name }) => name),
  ]);
  for (const name of names)
    blaming({ model: name }, () =>
      tablesOf(view.resolver.resource(name)).forEach((table) => run.dialect.checkTable(table)),
    );

  // A merge leaves markers in the shared files too, and the journal's message is the one that helps.
  const migrates = (name: string): boolean =>
    catalog.get(name)?.generators[MIGRATION] !== undefined && affected.has(name);
  if (removed.length > 0 || names.some(migrates))
    run.databases.refuseFork(run.tree, locate('drizzle', run.conventions));

  for (const { resource, outputs } of removed)
    for (const output of Object.values(outputs)) await removeOutput(run, resource.name, output);
  // Base files go first, because what they can do decides how resources call them.
  if (plan.refresh) await refreshBaseFiles(run, view);
  const deferred: DeferredCall[] = [];
  const rendered: Rendered[] = [];
  if (gainsFromHolding(run, names)) run.heldEntries = new Map();
  const progress = run.ui.progress('Generating', names.length);
  try {
    for (const name of names) {
      const wanted = plan.asked.get(name) ?? [];
      const reset = run.flags.force === true && !plan.refresh && !affected.has(name);
      rendered.push(
        await renderResource(run, view, {
          name,
          generators: affected.has(name)
            ? Object.keys(catalog.get(name)?.generators ?? {})
            : wanted,
          recreate: plan.recreate || reset ? wanted : [],
          reset,
          defer: (generator, other, inputs) => deferred.push({ generator, name: other, inputs }),
        }),
      );
      progress.step(name);
      // Lets Ctrl-C and the progress line through.
      await setImmediate();
    }
    await addHeldEntries(run, [...(run.heldEntries?.keys() ?? [])]);
  } finally {
    run.heldEntries = undefined;
    progress.done();
  }
  // The run has failed, and nobody should be asked to confirm a step that won't be taken.
  if (run.conflicts.length > 0) return [];
  await reviewOwnership(run, view, changed);
  run.warnings.push(...changed.flatMap((definition) => reviewExposure(run, definition)));
  await migrate(run, view, plan, rendered, removed);
  await run.confirmWarnings();
  noteGaps(run, changed, plan.refresh);
  saveRecords(run, rendered, removed);
  return deferred;
}
