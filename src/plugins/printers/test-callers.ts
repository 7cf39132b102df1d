import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Model } from '../../core/resource.js';
import { lines, modelsOf, servedRelations } from './shapes.js';

/** The resource, and the models that a request links it to. Each one's policy has a say. */
function modelsInvolved(resource: PrinterContext): Model[] {
  const targets = servedRelations(resource)
    .filter(({ writable }) => writable)
    .flatMap(modelsOf)
    .filter(({ fullName }) => fullName !== resource.fullName);
  return [resource, ...new Map(targets.map((model) => [model.fullName, model])).values()];
}

function signsIn(resource: PrinterContext): boolean {
  const asksForCaller = ({ scope, access, files }: Model): boolean =>
    scope !== 'none' || (access === 'signed-in' && files.policy !== undefined);
  return (
    resource.isAccount ||
    resource.access === 'closed' ||
    modelsInvolved(resource).some(asksForCaller)
  );
}

/** The rows that a test signs in as: `user`, and `team` where a team owns something. */
export function actorsOf(resource: PrinterContext): { name: 'user' | 'team'; model: Model }[] {
  const { user, team } = resource.project.owners;
  const hasTeam = modelsInvolved(resource).some(({ scope }) => scope === 'team');
  return [
    ...(user && signsIn(resource) ? [{ name: 'user' as const, model: user }] : []),
    ...(team && hasTeam ? [{ name: 'team' as const, model: team }] : []),
  ];
}

const signIn = definePrinter({
  name: 'signIn',
  description: 'The properties of a new caller, for tests that need one',
  print(resource) {
    // With no User model, a token can name anybody.
    if (!resource.project.owners.user)
      return lines([signsIn(resource) && `id: ${literal('someone')}`]);
    return lines(
      actorsOf(resource).map(
        ({ name, model }) =>
          code`${name === 'user' ? 'id' : 'teamId'}: (await ${model.symbols.factory}.create()).${model.key.key}`,
      ),
    );
  },
});

const liftedRules = definePrinter({
  name: 'liftedRules',
  description: 'Statements that lift the policy rules which would keep a test from its routes',
  print(resource) {
    const lift = ({ symbols }: Model, rule: string): Code =>
      code`${imported('vi', 'vitest')}.spyOn(${symbols.policy}, ${literal(rule)}).mockReturnValue(true);`;
    const closed = modelsInvolved(resource).filter(
      ({ access, files }) => access === 'closed' && files.policy !== undefined,
    );
    return join([
      ...closed.map((model) => lift(model, 'access')),
      ...(resource.isAccount ? ['update', 'delete'].map((rule) => lift(resource, rule)) : []),
    ]);
  },
});

export const testCallerPrinters = [signIn, liftedRules];
