import { code, imported, join, literal } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Model } from '../../core/resource.js';
import { modelsOf } from '../../core/resources/relations.js';
import { lines, servedRelations } from './shapes.js';

/** The resource, and the models that a request links it to. Each one's policy has a say. */
function modelsInvolved(resource: PrinterContext): Model[] {
  const targets = servedRelations(resource)
    .filter(({ writable }) => writable)
    .flatMap(modelsOf)
    .filter(({ fullName }) => fullName !== resource.fullName);
  return [resource, ...new Map(targets.map((model) => [model.fullName, model])).values()];
}

/** The rules that would keep a test from its routes, by the model whose policy has them. */
function rulesInTheWay(resource: PrinterContext): [Model, string[]][] {
  const closed = modelsInvolved(resource)
    .filter(({ access, files }) => access === 'closed' && files.policy !== undefined)
    .map((model): [Model, string[]] => [model, ['access']]);
  return resource.isAccount ? [...closed, [resource, ['update', 'delete']]] : closed;
}

function signsIn(resource: PrinterContext): boolean {
  const asksForCaller = ({ scope, access, files }: Model): boolean =>
    scope !== 'none' || (access !== 'open' && files.policy !== undefined);
  return resource.isAccount || modelsInvolved(resource).some(asksForCaller);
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
  description:
    'The properties of a new caller, for tests that need one; lifted=true says that the stub prints liftedRules',
  print(resource) {
    if (!signsIn(resource)) return code('');
    const ids = actorsOf(resource).map(
      ({ name, model }) =>
        code`${name === 'user' ? 'id' : 'teamId'}: (await ${model.symbols.factory}.create()).${model.key.key}`,
    );
    // A test stub that was published before liftedRules existed has only this place to lift them.
    const lift = imported('liftRules', '~/test/support/lift-rules.ts');
    const lifts = (resource.args.lifted ? [] : rulesInTheWay(resource)).map(
      ([{ symbols }, rules]) =>
        code`...${lift}(${symbols.policy}, ${rules.map(literal).join(', ')})`,
    );
    // With no User model, a token can name anybody.
    return lines([ids.length === 0 && `id: ${literal('someone')}`, ...ids, ...lifts]);
  },
});

const liftedRules = definePrinter({
  name: 'liftedRules',
  description:
    'Statements that let any caller past the rules which would keep a test from its routes',
  print: (resource) =>
    join(
      rulesInTheWay(resource).flatMap(([{ symbols }, rules]) =>
        rules.map(
          (rule) =>
            code`${imported('vi', 'vitest')}.spyOn(${symbols.policy}, ${literal(rule)}).mockImplementation((caller) => caller !== undefined);`,
        ),
      ),
    ),
});

export const testCallerPrinters = [signIn, liftedRules];
