import type { InputValue } from '../../core/command.js';
import { checkInputs } from '../../core/inputs.js';
import { parseName } from '../../core/names.js';
import type { GeneratorContext } from '../../core/plugins.js';
import { take, withNeeds } from '../../core/registry.js';
import { isDoneByHand } from '../../core/resources/existing.js';
import type { ResourceRecord } from '../../project/records.js';
import { destinationOf } from '../destinations.js';
import type { Task } from '../plan/index.js';
import { MIGRATION, tablesOf } from '../view.js';
import { runGenerator } from './generator-context.js';
import { GeneratorFiles, removeGenerated, type Pass } from './generator-files.js';

/** A generator's call for another name, which waits until this resource is done. */
export interface DeferredCall {
  generator: string;
  name: string;
  inputs: Record<string, InputValue>;
}

/** Runs generators for one resource. `migrates` says whether its tables belong in the migration. */
export async function renderResource(
  pass: Pass,
  { definition, generators, recreate, reset }: Task,
): Promise<{ record: ResourceRecord; migrates: boolean; deferred: DeferredCall[] }> {
  const { project } = pass.workspace;
  const { name } = definition;
  const resource = pass.view.resolver.resource(name);
  const old = project.records.get(name);
  const outputs = { ...old?.outputs };
  pass.outputs.set(name, outputs);
  const done = new Set<string>();
  const deferred: DeferredCall[] = [];
  let migrates = false;

  async function render(
    generatorName: string,
    given?: Record<string, InputValue>,
    caller?: GeneratorFiles,
  ): Promise<void> {
    if (done.has(generatorName) || isDoneByHand(definition, generatorName)) return;
    done.add(generatorName);
    const use = definition.generators[generatorName];
    const generator = take(project.registry.generators, generatorName, 'generator');
    const inputs = checkInputs(generator.value.inputs ?? {}, { ...use?.inputs, ...given });
    const destination = use?.file ?? destinationOf(project, generator.value, definition, inputs);
    const own = new GeneratorFiles(pass, name, {
      previous: outputs[generatorName],
      recreate: recreate.includes(generatorName),
      reset,
      destination: { from: old?.resource.generators[generatorName]?.file, to: destination },
    });
    // A generator that is not in the resource's list has its files recorded under its caller.
    const files = use || !caller ? own : caller;
    const call: GeneratorContext['call'] = async (callee, other = name, calleeInputs = {}) => {
      if (parseName(other).fullName !== name)
        return void deferred.push({ generator: callee, name: other, inputs: calleeInputs });
      for (const needed of withNeeds(project.registry, [callee]))
        await render(needed, needed === callee ? calleeInputs : undefined, files);
    };
    const instead = generatorName === MIGRATION ? (): void => void (migrates = true) : undefined;
    await runGenerator({ ...pass, resource, inputs, destination, files, call, instead }, generator);
    if (files !== own) return;
    await own.removeLeftovers();
    outputs[generatorName] = own.written;
  }

  for (const [generator, output] of Object.entries(outputs)) {
    if (generator in definition.generators) continue;
    await removeGenerated(pass, name, output);
    delete outputs[generator];
  }
  for (const generator of Object.keys(definition.generators))
    if (generators.includes(generator) || !(generator in outputs)) await render(generator);

  const tables = migrates ? tablesOf(resource) : (old?.tables ?? []);
  const record = { resource: definition, tables, outputs, moved: old?.moved };
  return { record, migrates, deferred };
}
