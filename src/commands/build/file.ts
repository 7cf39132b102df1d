import { relative, resolve } from 'node:path';
import { inputError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { decode, normalize } from '../../core/text.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { accessing } from '../../tree/file-errors.js';
import { readBytes, unlessMissing } from '../../tree/file-system.js';

const USUAL_NAMES = ['draft.yaml', 'draft.yml', 'draft.json'];

export const DRAFT_EXAMPLE = 'models:\n  Post:\n    title: string(80)\n    category: belongsTo';
export const SPLIT_HINT = 'Split it, and build each part.';

/** A draft's path as messages show it, and its text, in whatever encoding it was saved. */
export function readDraft({ project, location }: Workspace, given?: string): [string, string] {
  const { fs } = project.tree;
  const candidates =
    given === undefined
      ? [location.cwd, project.root].flatMap((at) => USUAL_NAMES.map((name) => resolve(at, name)))
      : [resolve(location.cwd, given)];
  const file = candidates.find((path) => fs.existsSync(path));
  if (file === undefined) {
    const hint = `Give the path of a draft, or write one like this:\n${DRAFT_EXAMPLE}`;
    throw inputError(`There is no ${given ?? USUAL_NAMES[0]} in ${location.cwd}.`, hint);
  }
  const path = given ?? relative(location.cwd, file);
  return accessing('read', path, () => {
    const stats = unlessMissing(() => fs.statSync(file));
    if (stats?.isDirectory()) throw inputError(`${path} is a folder.`, 'Give the draft in it.');
    // A pipe has no size until it is read.
    const bytes = Number(stats?.size) > LIMITS.draftBytes ? undefined : readBytes(fs, file);
    if (!bytes || bytes.length > LIMITS.draftBytes) {
      throw inputError(
        `${path} is larger than ${LIMITS.draftBytes / 1_000_000} MB, the limit for a draft.`,
        SPLIT_HINT,
      );
    }
    return [path, normalize(decode(bytes)).replaceAll('\r', '\n')];
  });
}
