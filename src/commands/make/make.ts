import type { InputValue } from '../../core/command.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import { checkInputs } from '../../core/inputs.js';
import { parseName, type QualifiedName } from '../../core/names.js';
import { checkNesting } from '../../core/nesting.js';
import {
  definesResource,
  generatorsOfTemplate,
  take,
  withNeeds,
  type Registry,
} from '../../core/registry.js';
import { blame } from '../../core/resources/blame.js';
import {
  declareResource,
  type Revision,
  type ResourceRequest,
} from '../../core/resources/declare.js';
import { settleInflections } from '../../core/resources/inflections.js';
import { linkResources } from '../../core/resources/link.js';
import { findExactly, refuseOtherCase } from '../../core/resources/lookup.js';
import { createResolver } from '../../core/resources/resolve.js';
import { parseTitle } from '../../core/titles.js';
import { requireBaseApp } from '../init/base-app.js';
import { saveBaseRecord } from '../../pipeline/base-files.js';
import { destinationOf } from '../../pipeline/destinations.js';
import { findEnums } from '../../pipeline/enums.js';
import { generate, type Plan } from '../../pipeline/generate.js';
import { runGenerator } from '../../pipeline/generator.js';
import { followMovedFiles } from '../../pipeline/moved/follow.js';
import { Output } from '../../pipeline/output.js';
import type { Run } from '../../pipeline/run.js';
import { createView } from '../../pipeline/view.js';

export interface MakeRequest extends ResourceRequest {
  /** These generators instead of the template's. */
  only?: readonly string[];
  skip?: readonly string[];
  /** The inputs of each generator. */
  inputs?: Record<string, Record<string, InputValue>>;
}

function refuseSkippedNeeds(
  registry: Registry,
  wanted: string[],
  skip: readonly string[],
  definition: ResourceDefinition,
): void {
  const lacking = skip.filter((generator) => !(generator in definition.generators));
  const needsLacking = (generator: string): string[] =>
    withNeeds(registry, [generator]).filter((need) => lacking.includes(need));
  const dependents = wanted.filter((generator) => needsLacking(generator).length > 0);
  if (dependents[0] === undefined) return;
  throw inputError(
    `"${needsLacking(dependents[0])[0]}" can't be skipped: "${dependents[0]}" needs it.`,
    `Skip what needs it too: --skip ${[...skip, ...dependents].join(',')}`,
  );
}

/** Adds the generators that a request asks for to its resource, and returns them. */
function chooseGenerators(
  run: Run,
  definition: ResourceDefinition,
  { only, skip = [], inputs }: MakeRequest,
): string[] {
  const { registry } = run.project;
  const unknown = [
    ...(only ?? []),
    ...skip.filter((name) => !(name in definition.generators)),
  ].find((name) => !registry.generators.has(name));
  if (unknown !== undefined)
    throw inputError(
      `There is no generator "${unknown}".`,
      suggest(unknown, registry.generators.keys()),
    );

  const template = generatorsOfTemplate(registry, definition.template);
  const oldTemplate = run.revision.stored.get(definition.name)?.template ?? definition.template;
  const left = registry.templates.has(oldTemplate)
    ? generatorsOfTemplate(registry, oldTemplate).filter((name) => !template.includes(name))
    : [];
  for (const name of [...left, ...skip.filter((skipped) => !registry.generators.has(skipped))])
    delete definition.generators[name];

  const skipped = [
    ...new Set([...(definition.skipped ?? []).filter((name) => !only?.includes(name)), ...skip]),
  ];
  const wanted = (only ?? template).filter((name) => !skipped.includes(name));
  refuseSkippedNeeds(registry, wanted, skip, definition);
  for (const name of wanted) {
    const given = Object.entries(inputs?.[name] ?? {}).filter(([, value]) => value !== undefined);
    const use = (definition.generators[name] ??= {});
    if (given.length > 0) use.inputs = { ...use.inputs, ...Object.fromEntries(given) };
  }
  const stillSkipped = skipped.filter(
    (name) => registry.generators.has(name) && !(name in definition.generators),
  );
  definition.skipped = stillSkipped.length > 0 ? stillSkipped : undefined;
  if (!only) {
    delete definition.placeholder;
    definition.wholeTemplate = true;
  }
  return only ? wanted : Object.keys(definition.generators).filter((name) => !skip.includes(name));
}

/** Carries a changed revision into files, then runs what generators called for other names. */
export async function applyDraft(run: Run, plan: Plan): Promise<void> {
  settleInflections(run.revision);
  for (const { generator, name, inputs } of await generate(run, plan))
    await makeOne(run, generator, { name }, inputs);
}

/** A template of the user's own generators works on any stack. */
function needsBaseApp({ base, project }: Run, { only, template }: MakeRequest): boolean {
  const { registry, config } = project;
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
  run: Run,
  requests: readonly MakeRequest[],
  plan: Omit<Plan, 'asked'> = {},
): Promise<void> {
  followMovedFiles(run);
  if (requests.length === 0 || requests.some((request) => needsBaseApp(run, request)))
    await requireBaseApp(run);
  await run.databases.adoptTables(run, requests);
  const asked = new Map<string, string[]>();
  for (const request of requests) {
    try {
      refuseOtherCase(run.revision.catalog, request.name);
      const definition = declareResource(run.revision, request);
      await findEnums(run, definition.fields);
      asked.set(definition.name, chooseGenerators(run, definition, request));
    } catch (error) {
      throw blame(error, { model: request.name });
    }
  }
  linkResources(run.revision, [...asked.keys()]);
  await applyDraft(run, { ...plan, asked });
}

/** Runs a generator for a name that is no resource. Nothing is stored of it. */
async function makeAlone(
  run: Run,
  generatorName: string,
  request: ResourceRequest,
  given: Record<string, InputValue>,
  title?: { named: QualifiedName; typed: string },
): Promise<void> {
  const { registry } = run.project;
  const generator = take(registry.generators, generatorName, 'generator');
  const scratch: Revision = {
    ...run.revision,
    catalog: new Map(run.revision.catalog),
    notice: () => undefined,
  };
  const definition = declareResource(scratch, request);
  await findEnums(run, definition.fields);
  linkResources(scratch, [definition.name]);
  const resolved = createResolver(scratch.catalog, registry.types).resource(definition.name);
  const resource = { ...resolved, ...title?.named };
  const inputs = checkInputs(generator.value.inputs ?? {}, given);
  const call = (
    callee: string,
    name = title?.typed ?? request.name,
    calleeInputs = {},
  ): Promise<void> => makeOne(run, callee, { ...request, name }, calleeInputs);
  for (const need of generator.value.needs ?? []) await call(need);

  const destination = destinationOf(run, generator.value, definition, inputs, title?.named);
  const output = new Output(run, {
    owner: definition.name,
    previous: undefined,
    recreate: true,
    reset: false,
  });
  await runGenerator(
    { run, view: createView(run), resource, inputs, destination, output, call },
    generator,
  );
  saveBaseRecord(run);
}

/** Runs one generator: as part of the resource of that name if it joins one, else by itself. */
export async function makeOne(
  run: Run,
  generatorName: string,
  given: ResourceRequest,
  inputs: Record<string, InputValue> = {},
): Promise<void> {
  followMovedFiles(run);
  const { registry } = run.project;
  const { value, source } = take(registry.generators, generatorName, 'generator');
  const { suffix, subject } = value;
  const defines = subject !== 'name' && definesResource(registry, generatorName);
  // Our own generators write code around the name, so theirs must be an identifier.
  const title = defines || source === 'stubsmith' ? undefined : parseTitle(given.name, suffix);
  const typed = title?.standIn ?? given.name;
  const isResource = (name: string): boolean =>
    subject !== 'name' && findExactly(run.revision.catalog, name) !== undefined;
  const request = {
    ...given,
    name: isResource(typed) ? typed : parseName(typed, suffix).fullName,
  };
  const joins = defines || isResource(request.name);
  const asPart = { ...request, only: [generatorName], inputs: { [generatorName]: inputs } };
  run.depth += 1;
  checkNesting(run.depth, generatorName);
  if (joins) await makeResources(run, [asPart], { recreate: true });
  else
    await makeAlone(run, generatorName, request, inputs, title && { ...title, typed: given.name });
  run.depth -= 1;
}
