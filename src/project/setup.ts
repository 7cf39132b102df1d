import { basename } from 'node:path';
import type { Config } from '../core/config.js';
import type { Conventions } from '../core/conventions.js';
import { failure, suggest } from '../core/errors.js';
import type { Files } from '../core/files.js';
import type { HttpTarget } from '../core/http-target.js';
import type { Plugin } from '../core/plugins.js';
import { createRegistry, type Registry } from '../core/registry.js';
import { oneOf } from '../core/shapes.js';
import type { StubPackage } from '../core/stub-package.js';
import { readJson } from '../core/text.js';
import { findConfigFile, loadConfig, type ConfigSource } from './config/load.js';

/** A project's config and plugins, which stay the same for a whole command. */
export interface ProjectSetup {
  root: string;
  config: Config;
  registry: Registry;
  stubPackages: StubPackage[];
  /** The first is the default. */
  httpTargets: readonly [HttpTarget, ...HttpTarget[]];
}

export const defaultConventions = ([http]: ProjectSetup['httpTargets']): Conventions => ({
  database: 'sqlite',
  http: http.name,
  modules: 'esm',
  imports: { ending: '.js' },
  packageManager: 'npm',
  paths: {},
  // These keys are listed although unset, because a stub that names an unknown key fails.
  existing: false,
  shared: undefined,
  relativeNeighbours: undefined,
  runtime: undefined,
  versions: undefined,
  app: undefined,
  appModule: undefined,
  apiPath: '/api',
  errorHandler: undefined,
  logger: undefined,
  openapi: undefined,
  databaseVariable: 'DATABASE_URL',
  driver: undefined,
  client: undefined,
  databasePackage: undefined,
  databaseImports: undefined,
  schema: undefined,
  casing: undefined,
  tablePrefix: undefined,
  migrationLog: undefined,
  signIn: undefined,
  testEnding: undefined,
  style: undefined,
});

export function packageNameOf(root: string, files: Files): string {
  const { name } = (readJson(files, 'package.json') ?? {}) as { name?: unknown };
  const wanted = typeof name === 'string' ? name.replace(/^@.*\//, '') : basename(root);
  return (
    wanted
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/^-|-$/g, '') || 'app'
  );
}

function checkNames(
  { destinations = {}, defaults }: Config,
  { generators, templates }: Registry,
): void {
  const unknown = Object.keys(destinations).find((name) => !generators.has(name));
  if (unknown !== undefined) {
    const message = `The config's destinations.${unknown} names no generator.`;
    throw failure('invalid-config', message, suggest(unknown, generators.keys()));
  }
  if (defaults?.template !== undefined && !templates.has(defaults.template)) {
    const message = `The config's defaults.template is "${defaults.template}", which is no template.`;
    throw failure('invalid-config', message, suggest(defaults.template, templates.keys()));
  }
}

export async function loadSetup(
  root: string,
  files: Files,
  builtIn: { plugins: readonly Plugin[] } & Pick<ProjectSetup, 'httpTargets'>,
  source: ConfigSource,
): Promise<ProjectSetup> {
  const { config, packages } = await loadConfig(root, files, source);
  const registry = createRegistry([
    ...builtIn.plugins.map((plugin) => ({ source: 'stubsmith', plugin })),
    ...packages.map(({ name, plugin }) => ({ source: name, plugin })),
    { source: 'config', plugin: config },
  ]);
  checkNames(config, registry);
  const { httpTargets } = builtIn;
  const choices = {
    http: httpTargets.map(({ name }) => name),
    openapi: [...httpTargets.flatMap(({ openApiLibraries = [] }) => openApiLibraries), 'own'],
  };
  for (const key of ['http', 'openapi'] as const) {
    const chosen = config.project?.[key];
    if (typeof chosen !== 'string') continue;
    const file = source.given ? 'config' : (findConfigFile(files) ?? '');
    oneOf(choices[key])(chosen, { file, key: `project.${key}` });
  }
  const stubPackages = packages.flatMap(({ name, stubs }) =>
    stubs ? [{ name, folder: stubs }] : [],
  );
  return { root, config, registry, stubPackages, httpTargets };
}
