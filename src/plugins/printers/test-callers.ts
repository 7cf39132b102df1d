import { code, imported, join, literal } from '../../core/api.js';
import type { Code, Model, Printer, PrinterContext } from '../../core/api.js';
import { modelsOf, servedRelations } from './relations.js';
import { lines } from './shapes.js';

/** The resource, and the models that a request links it to. Each one's policy has a say. */
function modelsInvolved(resource: PrinterContext): Model[] {
  const targets = servedRelations(resource)
    .filter(({ writable }) => writable)
    .flatMap(modelsOf)
    .filter(({ fullName }) => fullName !== resource.fullName);
  return [resource, ...new Map(targets.map((model) => [model.fullName, model])).values()];
}

/** The rules that would keep a test from its routes, by the policy that has them. */
function rulesInTheWay(resource: PrinterContext): [policy: Code, rules: string[]][] {
  const closed = modelsInvolved(resource)
    .filter(({ access, files }) => access === 'closed' && files.policy !== undefined)
    .map(({ symbols }): [Code, string[]] => [symbols.policy, ['access']]);
  return resource.isAccount ? [...closed, [resource.symbols.policy, ['update', 'delete']]] : closed;
}

function signsIn(resource: PrinterContext): boolean {
  const asksForCaller = ({ scope, access, files }: Model): boolean =>
    scope !== 'none' || (access !== 'open' && files.policy !== undefined);
  return resource.isAccount || modelsInvolved(resource).some(asksForCaller);
}

/** The models whose rows a test signs in as, each with the caller's property for its key. */
export function actorsOf(resource: PrinterContext): [key: string, model: Model][] {
  const { user, team } = resource.project.owners;
  const hasTeam = modelsInvolved(resource).some(({ scope }) => scope === 'team');
  const actors: [string, Model][] = user && signsIn(resource) ? [['id', user]] : [];
  return team && hasTeam ? [...actors, ['teamId', team]] : actors;
}

/** Undefined where tests need to know their caller, or to name its key in another way. */
function factoryOfAnyUser(resource: PrinterContext): Code | undefined {
  const { user } = resource.project.owners;
  const isOwned = modelsInvolved(resource).some(({ scope }) => scope !== 'none');
  const isNamed = isOwned || resource.isAccount || user?.key.key !== 'id';
  return isNamed || !signsIn(resource) ? undefined : user.symbols.factory;
}

export const testCallerPrinters: Printer[] = [
  {
    name: 'signIn',
    description:
      'The properties of a new caller, for tests that need one; lifted=true says that the stub prints liftedRules',
    print(resource) {
      if (!signsIn(resource)) return code('');
      const ids = actorsOf(resource).map(
        ([name, { symbols, key }]) => code`${name}: (await ${symbols.factory}.create()).${key.key}`,
      );
      // A test stub that was published before liftedRules existed has only this place to lift them.
      const lift = imported('liftRules', '~/test/support/lift-rules.ts');
      const lifts = (resource.args.lifted ? [] : rulesInTheWay(resource)).map(
        ([policy, rules]) => code`...${lift}(${policy}, ${rules.map(literal).join(', ')})`,
      );
      // With no User model, a token can name anybody.
      return lines([ids.length === 0 && "id: 'someone'", ...ids, ...lifts]);
    },
  },
  {
    name: 'anyUser',
    description: "The users' factory, for tests that need a caller but not to know who it is",
    print: (resource) => factoryOfAnyUser(resource) ?? code(''),
  },
  {
    name: 'liftedRules',
    description:
      'Statements that let any caller past the rules which would keep a test from its routes',
    print(resource) {
      const spies = rulesInTheWay(resource).flatMap(([policy, rules]) =>
        rules.map((rule) => code`${imported('vi', 'vitest')}.spyOn(${policy}, ${literal(rule)})`),
      );
      const letIn = 'mockImplementation((caller) => caller !== undefined)';
      return join(spies.map((spy) => code`${spy}.${letIn};`));
    },
  },
];
