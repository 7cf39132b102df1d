import type { ResourceDefinition } from '../../core/definitions.js';
import { credentialWarnings } from '../../core/fields/credentials.js';
import { holdsAccounts } from '../../core/resources/access.js';
import { importWarnings } from '../import/outdated.js';

// A safer default applies only to what is made after it. What exists gets a warning instead.

function openAccounts(definition: ResourceDefinition): string[] {
  const { name, route, access, generators } = definition;
  if (access !== undefined || !generators.route || !holdsAccounts(definition)) return [];
  return [
    `unless you have restricted its policy, others can change the password of a ${name} at /api/${route}. ` +
      `Leave that to each user with: stubsmith make:resource ${name} --access signed-in (or --access open, so that anyone can still sign up and list).`,
  ];
}

/** What a stored resource does that a new one would not, each with the command that changes it. */
export function unsafeDefaultsOf(definition: ResourceDefinition): string[] {
  return [openAccounts, credentialWarnings, importWarnings]
    .flatMap((warningsOf) => warningsOf(definition))
    .map((warning) => `Warning: ${warning}`);
}
