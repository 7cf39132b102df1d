import type { ResourceDefinition } from '../../core/definitions.js';
import { failure } from '../../core/errors.js';
import type { Resource } from '../../core/resource.js';
import { effectiveAccess, isAccount } from '../../core/resources/access.js';
import type { Revision } from '../../core/resources/declare.js';
import type { Project } from '../project.js';
import { createView, stubInput, type View } from '../view.js';

const HINT = 'Bring your stubs up to date with: stubsmith stub:publish --merge';

const restricts = (definition: ResourceDefinition): boolean =>
  effectiveAccess(definition) !== effectiveAccess({ scope: definition.scope });

function writesSameIfOpen(project: Project, view: View, stub: string, resource: Resource): boolean {
  const destination = resource.files.policy ?? '';
  const render = (variant: Resource): string => {
    const { data, options } = stubInput(view, destination, variant, { inputs: {} });
    return project.stubs.render(stub, data, options);
  };
  return render(resource) === render({ ...resource, access: 'open', isAccount: false });
}

/**
 * A policy stub of the user's may ignore `access`, and would silently leave the routes open. If the
 * user asked for the restriction, the command fails. If an import or a password field brought it,
 * it is dropped with a warning, so that the command still works.
 */
export function checkPolicyStub(
  project: Project,
  revision: Revision,
  changed: readonly ResourceDefinition[],
): void {
  const guarded = changed.filter(
    (each) => 'policy' in each.generators && (restricts(each) || isAccount(each)),
  );
  const generator = project.registry.generators.get('policy')?.value;
  if (guarded.length === 0 || !generator) return;
  const { stub } = generator;
  if (generator.run || !stub) {
    const names = guarded.map(({ name }) => name).join(', ');
    return revision.notice(`Check that your policy generator follows the access of ${names}.`);
  }
  if (project.stubs.find(stub)?.source === 'stubsmith') return;

  const view = createView(project, revision.catalog);
  for (const definition of guarded) {
    const { name, access, existing } = definition;
    if (!writesSameIfOpen(project, view, stub, view.resolver.resource(name))) continue;
    const rule = restricts(definition) ? access : 'changed only by that user';
    const cause = `Your stub ${stub} reads neither access nor isAccount`;
    const old = revision.stored.get(name);
    if (restricts(definition) && (old ? old.access !== access : !existing))
      throw failure('invalid-stub', `${cause}, so ${name} would not be ${rule}.`, HINT);
    delete definition.access;
    revision.notice(
      `Warning: ${cause}, so ${name} is not ${rule}. ${HINT}, then run: stubsmith make:resource ${name} --access ${access}`,
    );
  }
}
