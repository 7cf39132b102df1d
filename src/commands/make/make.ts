import type { InputValue } from '../../core/command.js';
import { checkInputs } from '../../core/inputs.js';
import { parseName, type QualifiedName } from '../../core/names.js';
import { checkNesting } from '../../core/nesting.js';
import type { GeneratorContext } from '../../core/plugins.js';
import { definesResource, generatorsOfTemplate, take, withNeeds } from '../../core/registry.js';
import { blame } from '../../core/resources/culprit.js';
import {
  declareResource,
  type ResourceRequest,
  type Revision,
} from '../../core/resources/declare.js';
import { linkResources } from '../../core/resources/link.js';
import { findExactly, refuseOtherCase } from '../../core/resources/lookup.js';
import { createResolver } from '../../core/resources/resolve.js';
import { parseTitle } from '../../core/titles.js';
import { saveBaseFiles } from '../../pipeline/base/files.js';
import { destinationOf } from '../../pipeline/destinations.js';
import { findEnums } from '../../pipeline/enums.js';
import { runPipeline } from '../../pipeline/index.js';
import { followMovedFiles } from '../../pipeline/moved/follow.js';
import type { Goal } from '../../pipeline/plan/index.js';
import type { Project } from '../../pipeline/project.js';
import { runGenerator } from '../../pipeline/render/generator-context.js';
import { GeneratorFiles, startPass } from '../../pipeline/render/generator-files.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { adoptTables } from '../import/hand-written.js';
import { narrowTransformers } from '../import/people.js';
import { requireBaseApp } from '../init/base-app.js';
import { chooseGenerators } from './choose-generators.js';
import type { MakeRequest } from './request.js';

/** Carries a changed revision into files, then runs what generators called for other names. */
export async function applyRevision(
  workspace: Workspace,
  revision: Revision,
  goal: Goal,
): Promise<void> {
  const deferred = await runPipeline(workspace, revision, goal);
  revision.stored = new Map(revision.catalog);
  for (const { generator, name, inputs } of deferred)
    await makeOne(workspace, revision, generator, { name }, inputs);
}

/** Only built-in generators need the base app, so a template of the user's own works on any stack. */
function needsBaseApp(
  { base, registry, config }: Project,
  { only, template }: MakeRequest,
): boolean {
  const name = template ?? config.defaults?.template ?? 'api';
  if (base || !registry.templates.has(name)) return true;
  const wanted = (only ?? generatorsOfTemplate(registry, name)).filter((generator) =>
    registry.generators.has(generator),
  );
  return withNeeds(registry, wanted).some(
    (generator) => registry.generators.get(generator)?.source === 'stubsmith',
  );
}

/** Makes resources, or moves existing ones to what is asked, with one migration for all. */
export async function makeResources(
  workspace: Workspace,
  revision: Revision,
  requests: readonly MakeRequest[],
  goal: Omit<Goal, 'asked'> = {},
): Promise<void> {
  const { project } = workspace;
  followMovedFiles(workspace, revision);
  if (requests.length === 0 || requests.some((request) => needsBaseApp(project, request)))
    await requireBaseApp(workspace);
  await adoptTables(project, revision, requests);
  if (workspace.flags.force) narrowTransformers(revision, requests);
  const asked = new Map<string, string[]>();
  for (const request of requests) {
    try {
      refuseOtherCase(revision.catalog, request.name);
      const definition = declareResource(revision, request);
      await findEnums(project, definition.fields);
      asked.set(definition.name, chooseGenerators(project, revision, definition, request));
    } catch (error) {
      throw blame(error, { model: request.name });
    }
  }
  linkResources(revision, [...asked.keys()]);
  await applyRevision(workspace, revision, { ...goal, asked });
}

/** Runs a generator for a name that is no resource. Nothing is stored of it. */
async function makeAlone(
  workspace: Workspace,
  revision: Revision,
  generatorName: string,
  request: ResourceRequest,
  given: Record<string, InputValue>,
  title?: { named: QualifiedName; typed: string },
): Promise<void> {
  const { project } = workspace;
  followMovedFiles(workspace, revision);
  const generator = take(project.registry.generators, generatorName, 'generator');
  // Its stub sees a resource all the same, which is declared in a copy that is thrown away.
  const scratch = { ...revision, catalog: new Map(revision.catalog), notice: () => undefined };
  const definition = declareResource(scratch, request);
  await findEnums(project, definition.fields);
  linkResources(scratch, [definition.name]);
  const resolver = createResolver(scratch.catalog, project.registry.types);
  const resource = { ...resolver.resource(definition.name), ...title?.named };
  const inputs = checkInputs(generator.value.inputs ?? {}, given);
  const call: GeneratorContext['call'] = (callee, name = title?.typed ?? request.name, passed) =>
    makeOne(workspace, revision, callee, { ...request, name }, passed);
  for (const need of generator.value.needs ?? []) await call(need);

  const destination = destinationOf(project, generator.value, definition, inputs, title?.named);
  const pass = startPass(workspace, createView(project, revision.catalog));
  const files = new GeneratorFiles(pass, definition.name, { recreate: true });
  await runGenerator({ ...pass, resource, inputs, destination, files, call }, generator);
  await saveBaseFiles(workspace, pass.view);
}

/** Runs one generator: as part of the resource of that name if it joins one, else by itself. */
export async function makeOne(
  workspace: Workspace,
  revision: Revision,
  generatorName: string,
  given: ResourceRequest,
  inputs: Record<string, InputValue> = {},
): Promise<void> {
  const { registry } = workspace.project;
  const { value, source } = take(registry.generators, generatorName, 'generator');
  const { suffix, subject } = value;
  const defines = subject !== 'name' && definesResource(registry, generatorName);
  // Our own generators write code around the name, so theirs must be an identifier.
  const title = defines || source === 'stubsmith' ? undefined : parseTitle(given.name, suffix);
  const typed = title?.standIn ?? given.name;
  const isResource = (name: string): boolean =>
    subject !== 'name' && findExactly(revision.catalog, name) !== undefined;
  const name = isResource(typed) ? typed : parseName(typed, suffix).fullName;
  const request = { ...given, name };
  const nested = { ...workspace, depth: (workspace.depth ?? 0) + 1 };
  checkNesting(nested.depth, generatorName);
  if (defines || isResource(name)) {
    const asPart = { ...request, only: [generatorName], inputs: { [generatorName]: inputs } };
    return makeResources(nested, revision, [asPart], { recreate: true });
  }
  const titled = title && { ...title, typed: given.name };
  await makeAlone(nested, revision, generatorName, request, inputs, titled);
}
