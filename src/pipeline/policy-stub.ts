import type { ResourceDefinition } from '../core/definitions.js';
import { failure } from '../core/errors.js';
import type { Resource } from '../core/resource.js';
import { effectiveAccess, isAccount } from '../core/resources/access.js';
import type { Run } from './run.js';
import { createView, printingFor, type View } from './view.js';

const HINT = 'Bring your stubs up to date with: stubsmith stub:publish --merge';

const restricts = (definition: ResourceDefinition): boolean =>
  effectiveAccess(definition) !== effectiveAccess({ scope: definition.scope });

function writesSameIfOpen(run: Run, view: View, stub: string, resource: Resource): boolean {
  const destination = resource.files.policy ?? '';
  const render = (variant: Resource): string =>
    run.stubs.render(
      stub,
      { ...view.variables, ...variant, inputs: {} },
      { destination, ...printingFor(run, view, variant) },
    );
  return render(resource) === render({ ...resource, access: 'open', isAccount: false });
}

/**
 * A policy stub of the user's may know nothing of `access`, and would leave the routes open in
 * silence. What the user asked for is then refused. What came by itself, with an import or a
 * password, is taken back with a warning, so that such a command goes on working.
 */
export function checkPolicyStub(run: Run, changed: readonly ResourceDefinition[]): void {
  const guarded = changed.filter(
    (each) => 'policy' in each.generators && (restricts(each) || isAccount(each)),
  );
  const generator = run.project.registry.generators.get('policy')?.value;
  if (guarded.length === 0 || !generator) return;
  const { stub } = generator;
  if (generator.run || !stub) {
    const names = guarded.map(({ name }) => name).join(', ');
    return run.notice(`Check that your policy generator follows the access of ${names}.`);
  }
  if (run.stubs.find(stub)?.source === 'stubsmith') return;

  const view = createView(run);
  for (const definition of guarded) {
    const { name, access, existing } = definition;
    if (!writesSameIfOpen(run, view, stub, view.resolver.resource(name))) continue;
    const rule = restricts(definition) ? access : 'changed only by that user';
    const cause = `Your stub ${stub} reads neither access nor isAccount`;
    const old = run.revision.stored.get(name);
    if (restricts(definition) && (old ? old.access !== access : !existing))
      throw failure('invalid-stub', `${cause}, so ${name} would not be ${rule}.`, HINT);
    delete definition.access;
    run.notice(
      `Warning: ${cause}, so ${name} is not ${rule}. ${HINT}, then run: stubsmith make:resource ${name} --access ${access}`,
    );
  }
}
