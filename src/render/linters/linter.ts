import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Folder } from '../prettier/folders.js';

/** Something that a linter reports. */
export interface Finding {
  /** The file's absolute path. */
  file: string;
  line: number;
  rule: string;
}

/** A project's own installed linter. Files are given by absolute path. Each call throws if it can't run. */
export interface Linter {
  /** The text with the fixes that the linter holds safe. Neither the file nor those that it imports need exist. */
  fix(file: string, text: string, imported: readonly string[]): Promise<string>;
  /** Rewrites what breaks a rule that the linter has on, but has no fix for. */
  meetRules?(file: string, text: string): Promise<string>;
  /** Changes only the layout. Undefined where the linter leaves that to a formatter. */
  layOut(file: string, text: string): Promise<string | undefined>;
  /** What it reports in files that are on disk. */
  check(files: readonly string[]): Promise<Finding[]>;
  close?(): void;
}

/** A linter that a project has chosen for a file, whether or not it is installed. */
export interface LinterChoice {
  name: 'Biome' | 'ESLint';
  /** The folder to run it in. */
  folder: Folder;
  /** The name of its settings file in that folder. */
  config?: string;
}

export const NOT_INSTALLED = 'it is not installed';

/** The path of a module as seen from a folder, which need not exist. */
export function findInstalled(folder: string, module: string): string | undefined {
  try {
    return createRequire(join(folder, 'package.json')).resolve(module);
  } catch {
    return undefined;
  }
}

/** The folders up to the top of the repository. Settings above that belong to another project. */
export function inRepository(folders: Folder[]): Folder[] {
  const top = folders.findIndex((folder) => folder.has('.git'));
  return top === -1 ? folders : folders.slice(0, top + 1);
}

/** The nearest of these folders that has one of the files. */
export function nearestFile(
  folders: Folder[],
  names: readonly string[],
): { folder: Folder; config: string } | undefined {
  for (const folder of folders) {
    const config = names.find((name) => folder.has(name));
    if (config !== undefined) return { folder, config };
  }
  return undefined;
}
