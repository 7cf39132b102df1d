import { normalize, restyle } from '../../core/text.js';
import type { MergeResult } from '../../merge/three-way.js';
import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';

interface Sides {
  base: string;
  current: string;
  generated: string;
}

/** The text as the project's formatter would have it, or as it is if that can't read it. */
export function tidied(project: Project, path: string, text: string): Promise<string> {
  return project.formatter.layOut(path, text).then(normalize, () => normalize(text));
}

/** A text that we generated, as it is once the user has run the fixes of their linters on it. */
export async function withFixes(project: Project, path: string, text: string): Promise<string> {
  return tidied(project, path, await project.formatter.linters.fix(path, text, { asUser: true }));
}

/** Merges in one style, so that other Prettier settings or `--no-format` don't look like edits. */
async function mergeInOneStyle(
  { project, report, renamedWords }: Workspace,
  path: string,
  sides: Sides,
): Promise<MergeResult> {
  const { mergeThreeWay } = await import('../../merge/three-way.js');
  const base = await tidied(project, path, sides.base);
  const generated = await tidied(project, path, sides.generated);
  const tidyCurrent = await tidied(project, path, sides.current);
  const isDeclaredElsewhere = (name: string): boolean =>
    project.sources.declaring(name).some((other) => other !== path);
  const onDeletedBlock = (opening: string): void =>
    report.notice(`${path} no longer has this block, so our change to it was left out: ${opening}`);
  const mergeWith = (current: string): Promise<MergeResult> =>
    mergeThreeWay({ base, current, generated, isDeclaredElsewhere, onDeletedBlock }, renamedWords);

  const merged = await mergeWith(sides.current);
  if (tidyCurrent !== normalize(sides.current)) {
    const needsOneStyle = base !== sides.base || merged.conflicts.length > 0;
    return needsOneStyle ? mergeWith(restyle(tidyCurrent, sides.current)) : merged;
  }
  const tidy = restyle(await tidied(project, path, merged.kept ?? merged.text), sides.current);
  return merged.kept === undefined ? { ...merged, text: tidy } : { ...merged, kept: tidy };
}

/** Merges our change into the user's file. The fixes of their linters are no edits that clash with it. */
export async function merge(
  workspace: Workspace,
  path: string,
  sides: Sides,
): Promise<MergeResult> {
  const { project } = workspace;
  const merged = await mergeInOneStyle(workspace, path, sides);
  if (merged.conflicts.length === 0 || project.formatter.linters.choicesFor(path).length === 0)
    return merged;
  const base = await withFixes(project, path, sides.base);
  const again = await mergeInOneStyle(workspace, path, { ...sides, base });
  return again.conflicts.length === 0 ? again : merged;
}

/** Merges only our changes that are independent of every clash. `base` is our text with just those. */
export async function mergeIndependent(
  workspace: Workspace,
  path: string,
  sides: Sides,
): Promise<{ text: string; base: string } | undefined> {
  const { project } = workspace;
  const { withIndependentChanges } = await import('../../merge/independent.js');
  const texts = {
    base: await tidied(project, path, sides.base),
    yours: await tidied(project, path, sides.current),
    ours: await tidied(project, path, sides.generated),
  };
  const base = await tidied(project, path, withIndependentChanges(texts));
  if (base === texts.base) return undefined;
  const { text, conflicts } = await merge(workspace, path, { ...sides, generated: base });
  return conflicts.length === 0 ? { text, base } : undefined;
}
