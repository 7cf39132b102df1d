import { messageOf, StubsmithError } from '../core/errors.js';
import { errorCode } from './file-system.js';

const NO_PERMISSION = ['permission denied', 'Check who owns it, and its permissions.'] as const;

const REASONS: Record<string, readonly [reason: string, hint: string]> = {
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

/** Runs `action`. An error of the operating system is put in words for the user, and names `path`. */
export function accessing<T>(verb: 'read' | 'write', path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof StubsmithError) throw cause;
    const [reason, hint] = REASONS[errorCode(cause) ?? ''] ?? [messageOf(cause)];
    const message = `Can't ${verb} ${path}: ${reason}.`;
    throw new StubsmithError(message, { code: `${verb}-failed`, hint, cause });
  }
}
