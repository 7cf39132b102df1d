import type { ResourceDefinition } from '../core/definitions.js';
import { inputError, StubsmithError } from '../core/errors.js';
import { needsCaller } from '../core/resources/access.js';
import { blame, culpritOf } from '../core/resources/blame.js';
import { isServed, reviewAccess } from './access-notices.js';
import { layBaseFile, refreshBaseFiles } from './base-files.js';
import { addMissingSecret } from './env-file.js';
import { addToPackage, scriptCommand, scriptFor } from './package-json.js';
import type { Run } from './run.js';
import type { View } from './view.js';

const AUTH = 'src/auth.ts';
const TOKEN_SCRIPT = 'src/scripts/token.ts';

/** A scope's column can't be declared optional, so rows that lack an owner need another way out. */
export function explainMissingOwner({ revision }: Run, error: unknown): unknown {
  if (!(error instanceof StubsmithError)) return error;
  const { table, column } = culpritOf(error) ?? {};
  const definition = [...revision.catalog.values()].find((each) => each.table === table);
  if (!definition || column !== `${definition.scope}_id`) return error;
  const { name, scope } = definition;
  if (revision.stored.get(name)?.fields.some(({ key }) => key === scope)) return error;
  const hint =
    `Add the owner first: stubsmith make:field ${name} "${scope}?:belongsTo". Fill it, then pass --scope ${scope} --yes. ` +
    `If ${table} has no rows, pass --yes now.`;
  return blame(inputError(error.message, hint), { model: name });
}

/** Keeps the sign-in code in step with the callers that policies need, and says who can reach what. */
export async function reviewOwnership(
  run: Run,
  view: View,
  changed: readonly ResourceDefinition[],
): Promise<void> {
  reviewAccess(run, view, changed);

  const { catalog, stored } = run.revision;
  if (![...catalog.values(), ...stored.values()].some(needsCaller)) return;
  await refreshBaseFiles(run, view, [AUTH]);
  const served = [...catalog.values()].filter(
    (definition) => needsCaller(definition) && isServed(definition),
  );
  const isNew = !run.base?.files[TOKEN_SCRIPT];
  const { user, team } = view.project.owners;
  const canSignIn = [user, team].every((model) => !model || model.files.factory !== undefined);
  if (!isNew) await refreshBaseFiles(run, view, [TOKEN_SCRIPT]);
  if (![...stored.values()].some(needsCaller)) await addMissingSecret(run);
  if (!isNew || served.length === 0 || !canSignIn) return;
  await layBaseFile(run, view, TOKEN_SCRIPT);
  addToPackage(run, { scripts: { 'auth:token': scriptFor(run, TOKEN_SCRIPT) } });
  run.notice(`For a development user and its token, run: ${scriptCommand(run, 'auth:token')}`);
}
