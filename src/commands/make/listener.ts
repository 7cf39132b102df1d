import { posix } from 'node:path';
import { distance } from 'fastest-levenshtein';
import { code, imported, importedType, literal } from '../../core/code.js';
import { inputError } from '../../core/errors.js';
import { namesOf, parseName, type QualifiedName } from '../../core/names.js';
import type { GeneratorContext } from '../../core/plugins.js';
import { take } from '../../core/registry.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { prepareProviders, PROVIDERS } from '../../plugins/generators/provider.js';

const BUS = 'src/event-bus.ts';
const LISTENERS = 'src/listeners/index.ts';

/** Makes the event unless it is there, and returns its file as a module. */
async function ensureEvent(
  context: Pick<GeneratorContext, 'files' | 'call' | 'options'>,
  workspace: Workspace,
  name: QualifiedName,
): Promise<string> {
  const { project } = workspace;
  const { destinationOf } = await import('../../pipeline/destinations.js');
  const { declareResource } = await import('../../core/resources/declare.js');
  const scratch = { ...startRevision(workspace), catalog: new Map(), notice: () => undefined };
  const definition = declareResource(scratch, { name: name.fullName, options: context.options });
  const generator = take(project.registry.generators, 'event', 'generator').value;
  const file = destinationOf(project, generator, definition);
  if (file !== undefined && context.files.exists(file)) return `/${file}`;
  const { dir, name: stem } = posix.parse(file ?? '');
  const meant = context.files
    .list(dir)
    .map((other) => posix.parse(other).name)
    .find((other) => stem.length > 4 && distance(stem, other) === 1);
  if (meant !== undefined) {
    throw inputError(
      `There is no event ${name.fullName}. Did you mean "${namesOf(meant).pascal}"?`,
      `If it is a new one, make it first: stubsmith make:event ${name.fullName}`,
    );
  }
  workspace.report.notice(`The event ${name.fullName} didn't exist, so it was made.`);
  await context.call('event', name.fullName);
  return `/${file}`;
}

export const listener = builtInGenerator({
  name: 'listener',
  description: 'Make a listener, and subscribe it at start-up',
  examples: ['stubsmith make:listener SendReceipt --event OrderShipped'],
  subject: 'name',
  suffix: 'Listener',
  to: '~/src/listeners/{{path}}.ts',
  inputs: {
    event: { description: 'The event, which is made if missing (default: all)', format: 'name' },
  },
  async run(context, workspace) {
    prepareProviders(context);
    let payloadType = code('unknown');
    let subscribe = imported('listenToAll', `~/${BUS}`);
    if (context.inputs.event !== undefined) {
      const heard = parseName(context.inputs.event, 'Event');
      const module = await ensureEvent(context, workspace, heard);
      const { pascal, camel } = namesOf(heard.fullName);
      payloadType = importedType(`${pascal}Payload`, module);
      subscribe = code`${imported(`${camel}Event`, module)}.listen`;
    }
    await context.render('listener.ts.hbs', { data: { payloadType } });

    const name = `${namesOf(context.fullName).camel}Listener`;
    const handler = imported(name, `/${context.destination}`);
    await context.append(`~/${LISTENERS}`, code`${subscribe}(${handler});`);
    const listeners = context.specifier(`~/${LISTENERS}`, `~/${PROVIDERS}`);
    await context.append(`~/${PROVIDERS}`, `import ${literal(listeners)};`);
  },
});
