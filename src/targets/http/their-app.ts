import { locate } from '../../core/conventions.js';
import type { Project } from '../../pipeline/project.js';
import { readApp, type App } from '../apps/app.js';

export const API = 'src/http/api.ts';

const read = new WeakMap<Project, Promise<App | undefined>>();

/** The generated files that an app of the user's may import. */
export function ourFiles({ base, conventions, records }: Project): Set<string> {
  const baseFiles = [API, 'src/admin/app.ts', ...Object.keys(base?.files ?? {})];
  return new Set([
    ...baseFiles.map((path) => locate(path, conventions)),
    ...[...records.values()].flatMap(({ resource }) => resource.generators.controller?.file ?? []),
  ]);
}

/** The project's own app. It is read once for a command, until `forgetApp`. */
export function theirApp(project: Project): Promise<App | undefined> {
  const { app } = project.conventions;
  if (app === undefined) return Promise.resolve(undefined);
  const found =
    read.get(project) ?? readApp(project.sources, project.http.routing, app, ourFiles(project));
  read.set(project, found);
  return found;
}

export const forgetApp = (project: Project): void => void read.delete(project);
