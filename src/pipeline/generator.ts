import { code, isCode, literal, type Code, type Imports } from '../core/code.js';
import type { InputValues } from '../core/command.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { failure, messageOf, StubsmithError } from '../core/errors.js';
import type { Generator, GeneratorContext } from '../core/plugins.js';
import type { Registered } from '../core/registry.js';
import type { Resource } from '../core/resource.js';
import { inflectedAmong } from '../core/resources/inflections.js';
import { findModel } from '../core/resources/lookup.js';
import { normalize, restyle } from '../core/text.js';
import { attachRun } from './access.js';
import { isScript } from '../core/files.js';
import { layImportedFiles } from './base-files.js';
import { projectPath, sharingOf, type Sharing } from './destinations.js';
import type { Output } from './output.js';
import { addToPackage } from './package-json.js';
import type { Run } from './run.js';
import { printingFor, type View } from './view.js';

/** One generator, about to run for one name. */
export interface Job {
  run: Run;
  view: View;
  resource: Resource;
  inputs: InputValues;
  destination: string | undefined;
  output: Output;
  call: GeneratorContext['call'];
  /** Stands in for rendering the stub, for a generator whose file is written at the end of the run. */
  instead?: () => void;
}

async function renderStub(
  job: Job,
  stub: string,
  path: string,
  shared: Sharing,
  extra: object = {},
): Promise<void> {
  const { run, view, resource, inputs, output } = job;
  const modules = new Set<string>();
  const data = { ...view.variables, ...resource, inputs, ...extra };
  const options = {
    destination: path,
    ...printingFor(run, view, resource),
    onImport: (module: string) => modules.add(module),
  };
  if (shared) {
    const entry = { path, ...run.stubs.renderEntry(stub, data, options) };
    // The stub was written for a file of its own, where its helpers could have any name.
    if (shared === 'by config' && isScript(path)) {
      const { qualifyPrivateNames } = await import('../source/private-names.js');
      entry.text = await qualifyPrivateNames(path, entry.text, resource.fullName);
    }
    await output.addEntry(entry);
  } else await output.addFile(path, run.stubs.render(stub, data, options));
  for (const module of modules) if (module.startsWith('/')) run.imported.add(module.slice(1));
  await layImportedFiles(run, view, modules);
}

/** A fragment as an entry of a shared file, after laying that file and the base files it imports. */
async function entryOf(
  { run, view }: Job,
  target: string,
  fragment: Code | string,
): Promise<{ path: string; text: string; imports: Imports }> {
  const { text, imports } = isCode(fragment) ? fragment : code(fragment);
  await layImportedFiles(run, view, [target, ...Object.keys(imports)]);
  const path = projectPath(run, target);
  const resolved = Object.entries(imports)
    .filter(([module]) => projectPath(run, module.replace(/^\//, '')) !== path)
    .map(([module, names]) => [run.stubs.specifier(module, path), names] as const);
  return { path, text, imports: Object.fromEntries(resolved) };
}

function editFile({ run }: Job, target: string, change: (text: string) => string): void {
  const path = projectPath(run, target);
  const source = run.tree.read(path);
  if (source === undefined)
    throw failure('missing-file', `A generator wants to edit ${path}, which doesn't exist.`);
  const changed = change(normalize(source));
  if (changed === normalize(source)) run.unchanged.add(path);
  else run.tree.write(path, restyle(changed, source));
}

function contextOf(job: Job, generator: Registered<Generator>): GeneratorContext {
  const { run, view, resource, inputs, destination, output, call } = job;
  const { name, fullName, namespace, path, options } = resource;
  const context: GeneratorContext = {
    ...{ name, fullName, namespace, path, options, resource, inputs, destination, call },
    project: view.project,
    files: run.tree,
    findResource(wanted) {
      const found = findModel(run.revision.catalog, wanted, fullName);
      return found && view.resolver.resource(found.name);
    },
    async render(stub, { to, data } = {}) {
      const target = to === undefined ? destination : projectPath(run, to);
      if (target === undefined) {
        throw failure(
          'invalid-config',
          `The generator "${generator.value.name}" has no destination for ${stub}.`,
          'Give it `to`.',
        );
      }
      const shared = to === undefined && sharingOf(run, generator.value);
      if (shared && generator.value.to)
        await layImportedFiles(
          run,
          view,
          [generator.value.to].filter((path) => projectPath(run, path) === target),
        );
      await renderStub(job, stub, target, shared, data);
    },
    create: (target, text) => output.addFile(projectPath(run, target), text),
    edit: (target, change) => editFile(job, target, change),
    append: async (target, lines) => output.addEntry(await entryOf(job, target, lines)),
    addToList: async (target, list, item) =>
      output.addEntry({ ...(await entryOf(job, target, item)), list }),
    addToPackage: (additions) => addToPackage(run, additions),
    specifier: (module, from) => run.stubs.specifier(module, projectPath(run, from)),
    async previous() {
      if (!generator.replaces)
        throw failure(
          'invalid-config',
          `The generator "${generator.value.name}" replaces nothing.`,
        );
      await produce(job, generator.replaces);
    },
    notice: run.notice,
    afterWrite(command, args = []) {
      run.followUps.push({ command, args });
    },
  };
  return attachRun(context, run);
}

async function produce(job: Job, generator: Registered<Generator>): Promise<void> {
  const { value } = generator;
  const context = contextOf(job, generator);
  if (value.run) await value.run(context);
  else if (job.instead) job.instead();
  else if (value.stub) await context.render(value.stub);
  else
    throw failure(
      'invalid-config',
      `The generator "${value.name}" has neither a stub nor a run function.`,
    );
}

async function reexport(job: Job, from: string): Promise<void> {
  const { run, destination, output } = job;
  const index = projectPath(run, from);
  const wrote =
    destination !== undefined &&
    (output.written.files[destination] ?? run.tree.exists(destination));
  if (!wrote || destination === index) return;
  const line = `export * from ${literal(run.stubs.specifier(`/${destination}`, index))};`;
  await output.addEntry(await entryOf(job, from, line));
}

/** The resource and those that it is related to, whose names its stubs may inflect. */
function definitionsAround({ run, resource }: Job): ResourceDefinition[] {
  const related = resource.relations.flatMap((each) => ('model' in each ? [each.model] : []));
  return [resource, ...related].flatMap(({ fullName }) => run.revision.catalog.get(fullName) ?? []);
}

export async function runGenerator(job: Job, generator: Registered<Generator>): Promise<void> {
  const { value } = generator;
  try {
    if ((await value.when?.(contextOf(job, generator))) === false) return;
    await inflectedAmong(definitionsAround(job), () => produce(job, generator));
    if (value.exportFrom) await reexport(job, value.exportFrom);
  } catch (error) {
    if (error instanceof StubsmithError) throw error;
    const message = `The generator "${value.name}" failed: ${messageOf(error)}`;
    throw new StubsmithError(message, {
      code: 'generator-failed',
      hint: 'Set DEBUG=1 to see where.',
      cause: error,
    });
  }
}
