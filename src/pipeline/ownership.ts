import type { ResourceDefinition } from '../core/definitions.js';
import { inputError, StubsmithError } from '../core/errors.js';
import { blame, culpritOf } from '../core/resources/blame.js';
import { isOwnerModel } from '../core/resources/targets.js';
import { layBaseFile, refreshBaseFiles } from './base-files.js';
import { addMissingSecret } from './env-file.js';
import { addToPackage, scriptCommand, scriptFor } from './package-json.js';
import type { Run } from './run.js';
import type { View } from './view.js';

const AUTH = 'src/auth.ts';
const TOKEN_SCRIPT = 'src/scripts/token.ts';

const isServed = (definition: ResourceDefinition | undefined): boolean =>
  definition?.generators.route !== undefined;

/** A scope's column can't be declared optional, so rows that lack an owner need another way out. */
export function explainMissingOwner({ draft }: Run, error: unknown): unknown {
  if (!(error instanceof StubsmithError)) return error;
  const { table, column } = culpritOf(error) ?? {};
  const definition = [...draft.catalog.values()].find((each) => each.table === table);
  if (!definition || column !== `${definition.scope}_id`) return error;
  const { name, scope } = definition;
  if (draft.stored.get(name)?.fields.some(({ key }) => key === scope)) return error;
  const hint =
    `Add the owner first: stubsmith make:field ${name} "${scope}?:belongsTo". Fill it, then pass --scope ${scope} --yes. ` +
    `If ${table} has no rows, pass --yes now.`;
  return blame(inputError(error.message, hint), { model: name });
}

function warnOfOpenRoutes(run: Run, view: View, changed: readonly ResourceDefinition[]): void {
  const { catalog, stored } = run.draft;
  const isOpen = (definition: ResourceDefinition | undefined): boolean =>
    isServed(definition) && definition?.scope === 'none';
  const opened = changed.filter(
    (definition) => isOpen(definition) && !isOpen(stored.get(definition.name)),
  );
  if (opened.length > 0) {
    const routes =
      opened
        .slice(0, 4)
        .map(({ route }) => `/api/${route}`)
        .join(', ') + (opened.length > 4 ? ' and more' : '');
    run.notice(
      `The routes under ${routes} are open to anyone. --scope user or --scope team gives rows an owner.`,
    );
  }
  if (!view.project.owners.user) return;
  for (const { name, route, generators } of [...catalog.values()].filter(
    (each) => isOwnerModel(each.name) && isOpen(each),
  )) {
    run.notice(
      `Warning: ${name} owns other rows, and /api/${route} is open to anyone. Restrict it in ${generators.policy?.file}.`,
    );
  }
}

/** Keeps the sign-in code in step with the scopes in use, and says who can reach what. */
export async function reviewOwnership(
  run: Run,
  view: View,
  changed: readonly ResourceDefinition[],
): Promise<void> {
  warnOfOpenRoutes(run, view, changed);

  const { catalog, stored } = run.draft;
  const isScoped = ({ scope }: ResourceDefinition): boolean => scope !== 'none';
  if (![...catalog.values(), ...stored.values()].some(isScoped)) return;
  await refreshBaseFiles(run, view, [AUTH]);
  const served = [...catalog.values()].filter(
    (definition) => isScoped(definition) && isServed(definition),
  );
  const isNew = !run.base?.files[TOKEN_SCRIPT];
  const { user, team } = view.project.owners;
  const canSignIn =
    user?.files.factory !== undefined && (!team || team.files.factory !== undefined);
  if (!isNew) await refreshBaseFiles(run, view, [TOKEN_SCRIPT]);
  if (![...stored.values()].some(isScoped)) await addMissingSecret(run);
  if (!isNew || served.length === 0 || !canSignIn) return;
  await layBaseFile(run, view, TOKEN_SCRIPT);
  addToPackage(run, { scripts: { 'auth:token': scriptFor(run, TOKEN_SCRIPT) } });
  run.notice(`For a development user and its token, run: ${scriptCommand(run, 'auth:token')}`);
}
