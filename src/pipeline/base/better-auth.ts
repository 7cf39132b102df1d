import { join } from 'node:path';
import { code, literal, type Code } from '../../core/code.js';
import type { Catalog } from '../../core/definitions.js';
import type { Members, Model } from '../../core/resource.js';
import { ownerOf } from '../../core/resources/lookup.js';
import { organizationMembers } from '../../core/resources/members.js';
import type { Resolver } from '../../core/resources/resolve.js';
import { linkedFolders } from '../../project/survey/linked-packages.js';
import { codeOf } from '../../project/survey/sources.js';
import { versionInUse } from '../../project/survey/versions.js';
import { filesAt } from '../../project/survey/workspace.js';
import type { Project } from '../project.js';
import { standInSettings } from './stand-in-settings.js';

/** What the stubs need to know of the project's Better Auth. */
export interface BetterAuthView {
  /** How the instance is imported, and the expression that gives it. */
  module: string;
  binding: string;
  value: string;
  isFunction: boolean;
  cookie: string;
  /** From 1.5 on, it tells whether an origin is trusted, with wildcards. */
  matchesOrigins: boolean;
  listsOrigins: boolean;
  /** Tests can put a throwaway database in the place of the app's, and of no other store. */
  storesInDatabase: boolean;
  /** What tests set in the environment, so that it loads with no real secret. */
  readonly settings: Record<string, string>;
  hasNumberIds: boolean;
  /** The ids of the session's user and active organization, as their tables have them. */
  userId: Code;
  activeId: Code;
  members: (Members & { table: Code }) | undefined;
}

/** Better Auth gives every id as text. */
function keyFrom(text: string, model: Model | undefined): Code {
  const value = model?.key.type === 'integer' ? `Number(${text})` : text;
  if (!model?.key.narrowed) return code(value);
  return code`${value} as (${model.symbols.type})[${literal(model.key.key)}]`;
}

/** In a workspace, only the package with the instance may depend on Better Auth. */
function versionBeside({ tree, root }: Project, file: string): number[] {
  const folder = linkedFolders(tree, root).find((each) => file.startsWith(`${each}/`)) ?? '.';
  const version = versionInUse(filesAt(tree, folder, root), join(root, folder), 'better-auth');
  return version?.match(/\d+/g)?.map(Number) ?? [];
}

export function betterAuthView(
  project: Project,
  catalog: Catalog,
  resolver: Resolver,
): BetterAuthView | undefined {
  const { tree, conventions } = project;
  const { instance, users } = conventions.signIn ?? {};
  if (!instance) return undefined;
  const source = codeOf(tree, instance.file);
  const [major = 0, minor = 0] = versionBeside(project, instance.file);
  const prefix = /\bcookiePrefix : ['"]([^'"]+)/.exec(source)?.[1] ?? 'better-auth';
  const name = instance.export.replace(/\(\)$/, '');
  const isFunction = name !== instance.export;
  const [user, team] = (['user', 'team'] as const)
    .map((scope) => ownerOf(catalog, { scope }))
    .map((owner) => owner && resolver.model(owner.name));
  return {
    module: `/${instance.file}`,
    binding: `${name} as ${isFunction ? 'makeAuth' : 'auth'}`,
    value: isFunction ? '(await authInstance())' : 'auth',
    isFunction,
    cookie: `${prefix}.session_token`,
    matchesOrigins: major > 1 || minor >= 5,
    listsOrigins: /\btrustedOrigins [:,}]/.test(source),
    // Tests can put their database in the place of a client that has a module to itself, and no other.
    storesInDatabase:
      users !== undefined &&
      project.conventions.client !== undefined &&
      !/\bsecondaryStorage\b/.test(source),
    get settings() {
      return standInSettings(project, instance.file);
    },
    hasNumberIds: user?.key.type === 'integer',
    userId: keyFrom('found.user.id', user),
    activeId: keyFrom('activeId', team),
    members: organizationMembers(catalog, resolver.resource),
  };
}
