import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { credentialWarnings } from '../../core/fields/credentials.js';
import { effectiveAccess, holdsAccounts, isAccount } from '../../core/resources/access.js';
import { normalize } from '../../core/text.js';
import type { Project } from '../../pipeline/project.js';
import { isServed } from '../../pipeline/review/access.js';
import { textOf } from '../../pipeline/write/file.js';
import type { ResourceRecord } from '../../project/records.js';
import { overlookedCredentials } from '../import/outdated.js';
import { personalDataWarnings } from '../import/people.js';
import { Skipped, type Check, type Problem } from './findings.js';

function isCredential(definition: ResourceDefinition, field: FieldDefinition): boolean {
  if (field.type === 'password' || field.existing?.credential) return true;
  if (field.existing) return overlookedCredentials(definition).includes(field);
  const bare = { ...field, hidden: undefined, visible: undefined };
  return credentialWarnings({ ...definition, fields: [bare] }).length > 0;
}

function hasEditedPolicy({ tree }: Project, { outputs }: ResourceRecord): boolean {
  const withoutLayout = (text: string): string => normalize(text).replace(/[\s,;'"]/g, '');
  return Object.entries(outputs.policy?.files ?? {}).some(
    ([path, file]) =>
      withoutLayout(tree.read(path) ?? textOf(file)) !== withoutLayout(textOf(file)),
  );
}

/** What anyone can read or set. An account's own rule lets only its user change it. */
function openProblem(project: Project, definition: ResourceDefinition): Problem | undefined {
  if (effectiveAccess(definition) !== 'open') return undefined;
  const { name, route, fields } = definition;
  const credentials = fields.filter((field) => isCredential(definition, field));
  const sent = credentials.filter(
    (field) => !(field.hidden ?? project.registry.types.of(field).hidden),
  );
  const taken = isAccount(definition) ? [] : credentials.filter(({ readonly }) => !readonly);
  const keysOf = (some: FieldDefinition[]): string => some.map(({ key }) => key).join(', ');
  const uses = [
    ...(sent.length > 0 ? [`read ${keysOf(sent)}`] : []),
    ...(taken.length > 0 ? [`change ${keysOf(taken)}`] : []),
  ];
  if (uses.length === 0) return undefined;
  const access = holdsAccounts(definition) && sent.length === 0 ? 'signed-in' : 'closed';
  return {
    kind: 'open-credentials',
    message: `${project.conventions.apiPath}/${route} is open, so anyone can ${uses.join(' and ')} of any ${name}.`,
    cure: `Run stubsmith make:resource ${name} --access ${access}${access === 'closed' ? ', and let the right callers through in its policy' : ''}`,
  };
}

/** The warnings that `regenerate` gives too. Each has its cure in a second sentence. */
function asProblems(kind: string, warnings: readonly string[]): Problem[] {
  return warnings.map((warning) => {
    const [message = '', ...cure] = warning.split(/(?<=\.) (?=[A-Z])/);
    return { kind, message, cure: cure.join(' ') };
  });
}

function routeProblems(project: Project, record: ResourceRecord): (Problem | Skipped)[] {
  const { resource } = record;
  if (!isServed(resource) || resource.access === 'closed') return [];
  const unprotected = asProblems('unprotected-credential', credentialWarnings(resource));
  const open = openProblem(project, resource);
  if (!open) return unprotected;
  const reason = `you have edited the policy of ${resource.name}, which decides who reaches its credentials`;
  return [hasEditedPolicy(project, record) ? new Skipped(reason) : open, ...unprotected];
}

export const checkCredentials: Check = ({ project }) =>
  [...project.records.values()].flatMap((record) => [
    ...routeProblems(project, record),
    ...asProblems('personal-data', personalDataWarnings(record.resource, project.tree)),
  ]);
