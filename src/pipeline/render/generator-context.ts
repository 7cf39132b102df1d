import { code, isCode, literal, type Code } from '../../core/code.js';
import type { InputValues } from '../../core/command.js';
import { failure, messageOf, StubsmithError } from '../../core/errors.js';
import { isScript } from '../../core/files.js';
import type { Generator, GeneratorContext } from '../../core/plugins.js';
import type { Registered } from '../../core/registry.js';
import type { Resource } from '../../core/resource.js';
import { inflectedAmong } from '../../core/resources/inflections.js';
import { findModel } from '../../core/resources/lookup.js';
import { normalize, restyle } from '../../core/text.js';
import type { SharedEntry } from '../../project/records.js';
import { wholeModule } from '../../render/imports.js';
import { isLaidLater, layBaseFile, layImportedFiles } from '../base/files.js';
import { noteUse } from '../base/used.js';
import { callRun } from '../built-in.js';
import { projectPath, sharingOf, type Sharing } from '../destinations.js';
import { stubInput, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { addToPackage } from '../write/package-json.js';
import type { GeneratorFiles, Pass } from './generator-files.js';

/** One generator, about to run for one name. */
export interface Job extends Pass {
  resource: Resource;
  inputs: InputValues;
  destination: string | undefined;
  files: GeneratorFiles;
  call: GeneratorContext['call'];
  /** Called in place of rendering the stub. The migration has it, since all resources share one. */
  instead?: () => void;
}

const misconfigured = ({ name }: Generator, problem: string, hint?: string): StubsmithError =>
  failure('invalid-config', `The generator "${name}" ${problem}.`, hint);

/** Lays the file that a generator is about to add to, if it is a base file. */
async function layTarget(workspace: Workspace, view: View, target: string): Promise<void> {
  if (target.startsWith('~/')) await layBaseFile(workspace, view, target.slice(2));
}

async function renderStub(
  { workspace, view, resource, inputs, files }: Job,
  stub: string,
  path: string,
  shared: Sharing,
  extra?: object,
): Promise<void> {
  const { stubs } = workspace.project;
  const { data, options, imported } = stubInput(view, path, resource, { inputs, ...extra });
  if (shared) {
    const entry = { path, ...stubs.renderEntry(stub, data, options) };
    // The stub was written for a file of its own, where its helpers could have any name.
    if (shared === 'by config' && isScript(path)) {
      const { qualifyPrivateNames } = await import('../../source/private-names.js');
      entry.text = await qualifyPrivateNames(path, entry.text, resource.fullName);
    }
    await files.addEntry(entry);
  } else await files.addFile(path, stubs.render(stub, data, options));
  for (const module of imported.flatMap(Object.keys))
    if (module.startsWith('/')) workspace.report.imported.add(module.slice(1));
  await layImportedFiles(workspace, view, imported);
}

/** Adds a fragment to a shared file, after laying that file and the base files that it imports. */
async function addFragment(
  { workspace, view, files }: Job,
  target: string,
  fragment: Code | string,
  place?: Pick<SharedEntry, 'list'>,
): Promise<void> {
  const { project } = workspace;
  const { text, imports } = isCode(fragment) ? fragment : code(fragment);
  await layTarget(workspace, view, target);
  await layImportedFiles(workspace, view, [imports]);
  const path = projectPath(project, target);
  const resolved = Object.entries(imports)
    .filter(([module]) => projectPath(project, module.replace(/^\//, '')) !== path)
    .map(([module, names]) => [project.stubs.specifier(module, path), names] as const);
  await files.addEntry({ path, text, imports: Object.fromEntries(resolved), ...place });
}

function contextOf(job: Job, { value, replaces }: Registered<Generator>): GeneratorContext {
  const { workspace, view, resource, inputs, destination, files, call } = job;
  const { project, report } = workspace;
  const { name, fullName, namespace, path, options } = resource;
  return {
    ...{ name, fullName, namespace, path, options, resource, inputs, destination, call },
    project: view.project,
    files: project.tree,
    findResource(wanted) {
      const found = findModel(view.catalog, wanted, fullName);
      return found && view.resolver.resource(found.name);
    },
    async render(stub, { to, data } = {}) {
      const target = to === undefined ? destination : projectPath(project, to);
      if (target === undefined)
        throw misconfigured(value, `has no destination for ${stub}`, 'Give it `to`.');
      const shared = to === undefined && sharingOf(project, value);
      if (shared && value.to && projectPath(project, value.to) === target)
        await layTarget(workspace, view, value.to);
      await renderStub(job, stub, target, shared, data);
    },
    create: (target, text) => files.addFile(projectPath(project, target), text),
    edit(target, change) {
      const file = projectPath(project, target);
      const source = project.tree.read(file);
      if (source === undefined)
        throw failure('missing-file', `A generator wants to edit ${file}, which doesn't exist.`);
      const changed = change(normalize(source));
      if (changed === normalize(source)) report.unchanged.add(file);
      else project.tree.write(file, restyle(changed, source));
    },
    append: (target, lines) => addFragment(job, target, lines),
    addToList: (target, list, item) => addFragment(job, target, item, { list }),
    addToPackage: (additions) => addToPackage(workspace, additions),
    specifier(module, from) {
      noteUse(project, wholeModule(module));
      return project.stubs.specifier(module, projectPath(project, from));
    },
    async previous() {
      if (!replaces) throw misconfigured(value, 'replaces nothing');
      await produce(job, replaces);
    },
    notice: report.notice,
    afterWrite: (command, args = []) => void report.followUps.push({ command, args }),
  };
}

async function produce(job: Job, generator: Registered<Generator>): Promise<void> {
  const { value } = generator;
  const context = contextOf(job, generator);
  if (value.run) await callRun(value, context, job.workspace, job.view);
  else if (job.instead) job.instead();
  else if (value.stub) await context.render(value.stub);
  else throw misconfigured(value, 'has neither a stub nor a run function');
}

async function reexport(job: Job, from: string): Promise<void> {
  const { workspace, destination, files } = job;
  const { project } = workspace;
  const index = projectPath(project, from);
  if (destination === undefined || destination === index || isLaidLater(project, from)) return;
  if (!files.written.files[destination] && !project.tree.exists(destination)) return;
  const module = project.stubs.specifier(`/${destination}`, index);
  await addFragment(job, from, `export * from ${literal(module)};`);
}

export async function runGenerator(job: Job, generator: Registered<Generator>): Promise<void> {
  const { value } = generator;
  const { resource, view } = job;
  // Its stubs may inflect the names of the resource, and of those that it is related to.
  const related = resource.relations.flatMap((each) => ('model' in each ? [each.model] : []));
  const around = [resource, ...related].flatMap(({ fullName }) => view.catalog.get(fullName) ?? []);
  try {
    if ((await value.when?.(contextOf(job, generator))) === false) return;
    await inflectedAmong(around, () => produce(job, generator));
    if (value.exportFrom) await reexport(job, value.exportFrom);
  } catch (error) {
    if (error instanceof StubsmithError) throw error;
    throw new StubsmithError(`The generator "${value.name}" failed: ${messageOf(error)}`, {
      code: 'generator-failed',
      hint: 'Set DEBUG=1 to see where.',
      cause: error,
    });
  }
}
