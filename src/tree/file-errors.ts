import { messageOf, StubsmithError } from '../core/errors.js';
import { errorCode } from './file-system.js';

const NO_PERMISSION = ['permission denied', 'Check who owns it, and its permissions.'] as const;

const CAUSES: Record<string, readonly [cause: string, hint: string]> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EBUSY: ['another program is using it', 'Close that program, then try again.'],
  EDQUOT: ['the disk quota is used up', 'Free some space, then try again.'],
  EISDIR: ['it is a folder', 'Move or rename that folder.'],
  ELOOP: ['its symbolic links form a loop', 'Repair or remove the link.'],
  ENAMETOOLONG: ['the path is too long', 'Choose a shorter name.'],
  ENOSPC: ['the disk is full', 'Free some space, then try again.'],
  ENOTDIR: ['a part of the path is a file', 'Move or rename that file.'],
  EROFS: ['the file system is read-only', 'Work in a copy that can be written to.'],
};

/** An error of the operating system, in words for the user. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): StubsmithError {
  if (error instanceof StubsmithError) return error;
  const [cause, hint] = CAUSES[errorCode(error) ?? ''] ?? [messageOf(error)];
  return new StubsmithError(`Can't ${verb} ${path}: ${cause}.`, {
    code: `${verb}-failed`,
    hint,
    cause: error,
  });
}

/** Runs `action`, and blames `path` if it fails. */
export function accessing<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError(verb, path, error);
  }
}
