import type { InputValue } from '../core/command.js';
import { checkInputs } from '../core/inputs.js';
import { parseName } from '../core/names.js';
import { take, withNeeds } from '../core/registry.js';
import { isDoneByHand } from '../core/resources/existing.js';
import type { ResourceRecord } from '../project/records.js';
import { destinationOf } from './destinations.js';
import { runGenerator } from './generator.js';
import { MIGRATION, tablesOf } from './migration.js';
import { Output, removeOutput } from './output.js';
import type { Run } from './run.js';
import type { View } from './view.js';

export interface Rendering {
  name: string;
  /** The generators to run. The others keep what they wrote. */
  generators: readonly string[];
  /** The generators whose deleted files come back. */
  recreate: readonly string[];
  reset: boolean;
  /** Takes a generator's call for another name. */
  defer: (generator: string, name: string, inputs: Record<string, InputValue>) => void;
}

export interface Rendered {
  record: ResourceRecord;
  /** Whether its tables belong in the run's migration. */
  migrates: boolean;
}

/** Runs generators for one resource of the revision, and returns its new record. */
export async function renderResource(
  run: Run,
  view: View,
  rendering: Rendering,
): Promise<Rendered> {
  const { name, recreate, reset } = rendering;
  const { registry } = run.project;
  const definition = run.revision.catalog.get(name);
  if (!definition) throw new Error(`${name} is not in the draft.`);
  const resource = view.resolver.resource(name);
  const old = run.records.get(name);
  const outputs = { ...old?.outputs };
  run.outputs.set(name, outputs);
  const done = new Set<string>();
  let migrates = false;

  async function render(
    generatorName: string,
    given?: Record<string, InputValue>,
    caller?: Output,
  ): Promise<void> {
    const use = definition?.generators[generatorName];
    if (!definition || done.has(generatorName) || isDoneByHand(definition, generatorName)) return;
    done.add(generatorName);
    const generator = take(registry.generators, generatorName, 'generator');
    const inputs = checkInputs(generator.value.inputs ?? {}, { ...use?.inputs, ...given });
    const destination = use?.file ?? destinationOf(run, generator.value, definition, inputs);
    const from = old?.resource.generators[generatorName]?.file;
    const moved =
      from !== undefined && destination !== undefined && from !== destination
        ? { from, to: destination }
        : undefined;
    const own = new Output(run, {
      owner: name,
      previous: outputs[generatorName],
      recreate: recreate.includes(generatorName),
      reset,
      moved,
    });
    // What a generator outside the resource's list writes is its caller's to keep track of.
    const output = use || !caller ? own : caller;
    const call = async (
      callee: string,
      other = name,
      calleeInputs: Record<string, InputValue> = {},
    ): Promise<void> => {
      if (parseName(other).fullName !== name) return rendering.defer(callee, other, calleeInputs);
      for (const needed of withNeeds(registry, [callee]))
        await render(needed, needed === callee ? calleeInputs : undefined, output);
    };
    const instead = generatorName === MIGRATION ? (): void => void (migrates = true) : undefined;
    await runGenerator(
      { run, view, resource, inputs, destination, output, call, instead },
      generator,
    );
    if (output !== own) return;
    await own.removeLeftovers();
    outputs[generatorName] = own.written;
  }

  for (const [generator, output] of Object.entries(outputs)) {
    if (generator in definition.generators) continue;
    await removeOutput(run, name, output);
    delete outputs[generator];
  }
  for (const generator of Object.keys(definition.generators)) {
    if (rendering.generators.includes(generator) || !(generator in outputs))
      await render(generator);
  }
  const tables = migrates ? tablesOf(resource) : (old?.tables ?? []);
  return { record: { resource: definition, tables, outputs, moved: old?.moved }, migrates };
}
