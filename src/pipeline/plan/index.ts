import { migrationsFolder } from '../../core/conventions.js';
import type { MigrationOptions } from '../../core/data-target.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { checkCatalog } from '../../core/resources/check.js';
import { blaming } from '../../core/resources/culprit.js';
import type { Revision } from '../../core/resources/declare.js';
import { settleInflections } from '../../core/resources/inflections.js';
import type { ResourceRecord } from '../../project/records.js';
import { giveWayToUserFiles } from '../base/later-files.js';
import { followMovedFiles } from '../moved/follow.js';
import { createView, MIGRATION, tablesOf, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { affectedResources, inDependencyOrder, neighboursIn } from './affected.js';
import { changedDefinitions, completeGenerators } from './generators.js';
import { checkPolicyStub } from './policy-stub.js';

/** What a command wants of the pipeline, beyond carrying out its revision. */
export interface Goal {
  /**
   * The resources that the command is about, each with the generators to run even if nothing has
   * changed. Any resource that the revision affects is rendered in full.
   */
  asked: ReadonlyMap<string, readonly string[]>;
  /** The user named the generators, so a deleted file of theirs comes back. */
  recreate?: boolean;
  /** For `regenerate`: the asked resources move to their current destinations, and base files are renewed. */
  refresh?: boolean;
  migration?: MigrationOptions;
}

/** One resource to render. */
export interface Task {
  definition: ResourceDefinition;
  /** The generators to run. The others keep what they wrote. */
  generators: readonly string[];
  /** The generators whose deleted files come back. */
  recreate: readonly string[];
  /** `--force` with nothing else to do: the user wants our version back. */
  reset: boolean;
}

export interface Plan {
  revision: Revision;
  goal: Goal;
  view: View;
  /** The definitions that are new, or differ from the stored ones. */
  changed: ResourceDefinition[];
  removed: ResourceRecord[];
  /** In the order of rendering. */
  tasks: Task[];
}

/** Completes and checks a revision, and works out what must be rendered for it. */
export function plan(workspace: Workspace, revision: Revision, goal: Goal): Plan {
  const { project, flags } = workspace;
  const { catalog, stored } = revision;
  settleInflections(revision);
  const asked = [...goal.asked.keys()].filter((name) => catalog.has(name));
  const changedNames = (): string[] => changedDefinitions(revision).map(({ name }) => name);
  const reached = [...goal.asked.keys(), ...changedNames()];
  const neighbours = [catalog, stored].flatMap((each) => neighboursIn(each, reached));
  followMovedFiles(workspace, revision, [...reached, ...neighbours]);
  completeGenerators(project, revision, [...asked, ...changedNames()], goal.refresh ? asked : []);
  const changed = changedDefinitions(revision);
  checkCatalog(catalog, changed);
  giveWayToUserFiles(workspace);
  checkPolicyStub(project, revision, changed);

  const view = createView(project, catalog);
  const removed = [...project.records.values()].filter(
    ({ resource }) => !catalog.has(resource.name),
  );
  const touched = [...changed, ...removed.map(({ resource }) => resource)].map(({ name }) => name);
  const affected = affectedResources(revision, touched, view);
  const definitions = inDependencyOrder(catalog, [...asked, ...affected, ...touched]);
  for (const { name } of definitions)
    blaming({ model: name }, () =>
      tablesOf(view.resolver.resource(name)).forEach((table) => project.dialect.checkTable(table)),
    );

  // Checked before rendering, since a git merge that forked the migrations also leaves conflict
  // markers in the shared files, and the message about the fork is the one that helps.
  const migrates = definitions.some(
    ({ name, generators }) => MIGRATION in generators && affected.has(name),
  );
  if (migrates || removed.length > 0)
    project.data.refuseFork(project.tree, migrationsFolder(project.conventions));

  const tasks = definitions.map((definition): Task => {
    const wanted = goal.asked.get(definition.name) ?? [];
    const isAffected = affected.has(definition.name);
    const reset = flags.force === true && !goal.refresh && !isAffected;
    const generators = isAffected ? Object.keys(definition.generators) : wanted;
    return { definition, generators, recreate: goal.recreate || reset ? wanted : [], reset };
  });
  return { revision, goal, view, changed, removed, tasks };
}
