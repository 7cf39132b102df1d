import { inputError } from '../../core/errors.js';
import { parseName } from '../../core/names.js';
import { findModel } from '../../core/resources/lookup.js';
import { isLaidLater, layBaseFile, layImportedFiles } from '../../pipeline/base/files.js';
import { builtInCommand, builtInGenerator } from '../../pipeline/built-in.js';
import { runPipeline } from '../../pipeline/index.js';
import { MODEL_INPUT, modelFor } from '../../pipeline/render/model-input.js';
import { createView } from '../../pipeline/view.js';
import { startRevision, storedCatalog, type Workspace } from '../../pipeline/workspace.js';
import { addBaseScript, runCommand } from '../../pipeline/write/package-json.js';
import { prepareList } from '../../plugins/generators/lists.js';

const SCRIPT = 'src/db/seed.ts';
const FACTORIES = 'src/db/factories/index.ts';
const LIST = 'src/db/seeders/index.ts';

export const seeder = builtInGenerator({
  name: 'seeder',
  description: 'Make a seeder that the db:seed script runs',
  examples: ['stubsmith make:seeder Post --count 50'],
  suffix: 'Seeder',
  to: '~/src/db/seeders/{{path}}.ts',
  exportFrom: `~/${LIST}`,
  inputs: {
    ...MODEL_INPUT,
    count: { type: 'number', description: 'How many rows it makes', default: 10 },
  },
  async run(context, _, view) {
    const { count } = context.inputs;
    if (!Number.isSafeInteger(count) || count < 1) {
      throw inputError(`--count can't be ${count}.`, 'Give a whole number of 1 or more.');
    }
    if (context.project.shared === undefined)
      prepareList(context, LIST, 'To seed, import it and call each function that it exports.');
    const model = modelFor(context, view);
    if (model === undefined) return context.render('seeder.plain.ts.hbs');
    if (!('factory' in model.files)) {
      const hint = `Make it first: stubsmith make:factory ${model.fullName}`;
      throw inputError(`A seeder needs the factory of ${model.fullName}.`, hint);
    }
    await context.render('seeder.ts.hbs', { data: { model } });
  },
});

/** A project with a shared folder gets the script with its first seeder, and the list of factories too. */
async function addSeedScript(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  const view = createView(project);
  await layBaseFile(workspace, view, FACTORIES);
  await layImportedFiles(workspace, view, [{ [`~/${SCRIPT}`]: [] }]);
  workspace.report.nextSteps.add(runCommand(project, addBaseScript(workspace, 'db:seed', SCRIPT)));
  const revision = startRevision(workspace);
  const listed = [...revision.catalog.values()].filter(({ generators }) => generators.factory);
  const asked = new Map(listed.map(({ name }) => [name, ['factory']]));
  await runPipeline(workspace, revision, { asked });
}

/** The generator can't declare that it needs a factory, because a seeder with no model doesn't. */
export const makeSeeder = builtInCommand({
  name: 'make:seeder',
  async run(context, workspace) {
    const { name, model } = context.inputs;
    const { fullName } = parseName(String(name), 'Seeder');
    const wanted = model === undefined ? fullName : String(model);
    const found = findModel(storedCatalog(workspace.project), wanted, fullName);
    if (found && !('factory' in found.generators)) {
      await context.call('make:factory', { name: found.name });
    }
    await context.previous();
    if (isLaidLater(workspace.project, `~/${FACTORIES}`)) await addSeedScript(workspace);
  },
});
