import { posix } from 'node:path';
import { locate } from '../core/conventions.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { namesOf, parseName, type Names, type QualifiedName } from '../core/names.js';
import type { Generator } from '../core/plugins.js';
import { inflectedAmong } from '../core/resources/inflections.js';
import type { Project } from './project.js';

/** A plugin's path as the tree takes it: `~/` follows the project's layout, and the rest is from the root. */
export function projectPath(project: Project, path: string): string {
  const clean = posix.normalize(path.replaceAll('\\', '/'));
  return clean.startsWith('~/') ? locate(clean.slice(2), project.conventions) : clean;
}

/** Where the generator, or the config, puts a resource's file. */
export function plannedDestination(
  project: Project,
  generator: Generator,
  definition: ResourceDefinition,
  inputs: object = {},
  title?: QualifiedName,
): string | undefined {
  const { destinations, variables = {} } = project.config;
  const configured = destinations?.[generator.name];
  const to = configured ?? generator.to;
  if (to === undefined) return undefined;
  const { path, table, route, options } = definition;
  const origin = configured
    ? `the config's destinations.${generator.name}`
    : `the \`to\` of the generator "${generator.name}"`;
  const rendered = inflectedAmong([definition], () => {
    const named = title ?? { ...parseName(definition.name), path };
    const folders = named.path.replace(/[^/]*$/, '');
    const data = { ...named, folders, table, route, options, inputs, variables };
    const render = (feature: Names): string =>
      project.stubs.renderText(to, { ...data, feature }, origin);
    const asGiven = render(named.name);
    if (!/\bfeature\b/.test(to)) return asGiven;
    // A feature is plural if it is a model's or has a folder already, so Billing stays as it is.
    const plural = render(namesOf(named.name.pluralPascal));
    const folder = posix.dirname(plural);
    const hasFolder =
      folder !== posix.dirname(asGiven) && project.tree.exists(projectPath(project, folder));
    const isModel = project.records.has(definition.name) || 'model' in definition.generators;
    return isModel || hasFolder ? plural : asGiven;
  });
  return projectPath(project, rendered);
}

/** The planned destination, or the place that the user has moved that file to. */
export function destinationOf(...args: Parameters<typeof plannedDestination>): string | undefined {
  const [project] = args;
  const planned = plannedDestination(...args);
  return project.moves.get(planned ?? '') ?? planned;
}

export type Sharing = false | 'by design' | 'by config';

/** Whether, and why, the generator's destination is one file that every resource adds to. */
export function sharingOf(project: Project, generator: Generator): Sharing {
  if (generator.append) return 'by design';
  const configured = project.config.destinations?.[generator.name];
  return configured !== undefined && !configured.includes('{{') && 'by config';
}

/** What Vitest must include to run the generated tests. */
export function testGlobs({ config, conventions }: Project): string[] {
  const { test, 'page-test': pageTest } = config.destinations ?? {};
  const globOf = (destination: string): string => {
    const path = destination.startsWith('~/')
      ? locate(destination.slice(2), conventions)
      : destination;
    const folder = path.replace(/[^/]*\{\{.*$/, '');
    return folder === path
      ? path
      : `${folder}**/${posix.basename(path).replace(/\{\{.*\}\}/, '*')}`;
  };
  const own = [test, pageTest].flatMap((destination) => (destination ? globOf(destination) : []));
  // The tests of pages mostly end as the others do.
  const distinct = own.filter((glob, at) => at === 0 || glob.replace('*.pages.', '*.') !== own[0]);
  return [
    `${locate('test', conventions)}/**/*${conventions.testEnding ?? '.test.ts'}`,
    ...distinct,
  ];
}
