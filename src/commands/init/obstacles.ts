import { migrationsFolder, type Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { HttpTarget } from '../../core/http-target.js';
import { readJson } from '../../core/text.js';
import type { Project } from '../../pipeline/project.js';

interface PackageJson {
  main?: unknown;
  scripts?: object;
  dependencies?: object;
}

/** For a package in which no app was found. One that others import would ship the app that we lay. */
export function refuseLibrary({ tree, root }: Project, { name, framework }: HttpTarget): void {
  const manifest = (readJson(tree, 'package.json') ?? {}) as PackageJson;
  const { main, scripts = {}, dependencies = {} } = manifest;
  // `npm init` writes this `main` into every package.
  const entries = ['exports', 'types', 'typings', ...(main === 'index.js' ? [] : ['main'])];
  const entry = entries.find((key) => key in manifest);
  if (entry === undefined || 'start' in scripts || framework.name in dependencies) return;
  throw inputError(
    `${root} looks like a library: its package.json has "${entry}", and it has no app.`,
    `Run this in your app's package. To lay an app here all the same, run stubsmith init --http ${name}. Nothing was written.`,
  );
}

/** Throws what the first resource would, if its migration couldn't follow those that are there. */
export function refuseUnusableMigrations({ tree, data }: Project, conventions: Conventions): void {
  const { database } = conventions;
  const place = { files: tree, folder: migrationsFolder(conventions), database };
  data.planMigration(place, { name: '', renames: [], before: [], after: [] });
}
