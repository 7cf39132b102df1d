/**
 * A project's files, with the pending changes of the current run on top. Paths are relative to
 * the project's root and use forward slashes.
 */
export interface Files {
  /** The text as it is saved, with any BOM and CRLF; undefined when there is no such file. */
  read(path: string): string | undefined;
  exists(path: string): boolean;
  /** The sorted names in a folder; a folder's name ends in a slash. Empty when it is missing. */
  list(folder: string): string[];
  /** `mode` applies to a new file only. */
  write(path: string, text: string, options?: { mode?: number }): void;
  delete(path: string): void;
}

export type ChangeAction = 'create' | 'update' | 'delete' | 'unchanged' | 'conflict';

/** What a run did, or would do, to one file. */
export interface Change {
  path: string;
  action: ChangeAction;
  before?: string;
  after?: string;
}

/** Where Stubsmith keeps what it knows of a project. */
export const STATE_FOLDER = '.stubsmith';

export const SCRIPT_ENDING = /\.([cm]?)[jt]sx?$/;

export const isScript = (path: string): boolean => SCRIPT_ENDING.test(path);
