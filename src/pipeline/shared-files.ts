import type { EditResult } from '../edits/entries.js';
import type { SharedEntry } from '../project/records.js';
import { isScript } from '../stubs/specifier.js';
import { normalize, restyle } from '../tree/text.js';
import type { Run } from './run.js';

/** Lines of a language that we don't parse are found by their text. */
function editLines(
  source: string,
  before: string | undefined,
  after: string | undefined,
): EditResult {
  const text = normalize(source);
  const block = (lines: string): string => `${lines.trimEnd()}\n`;
  const whole = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  const find = (lines: string): number => `\n${whole}`.indexOf(`\n${block(lines)}`);
  if (after !== undefined && find(after) !== -1) return { status: 'present' };
  const at = before === undefined ? whole.length : find(before);
  if (at === -1 && after === undefined) return { status: 'present' };
  if (at === -1)
    return {
      status: 'impossible',
      reason: 'The lines that we added have been edited.',
      lines: after ?? '',
    };
  const rest = before === undefined ? '' : whole.slice(at + block(before).length);
  return {
    status: 'changed',
    text: restyle(whole.slice(0, at) + (after === undefined ? '' : block(after)) + rest, source),
  };
}

async function editList(
  source: string,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
): Promise<EditResult> {
  const { addToList, removeFromList } = await import('../edits/lists.js');
  let result: EditResult = { status: 'present' };
  if (before?.list)
    result = await removeFromList(before.path, source, {
      ...before,
      list: before.list,
      item: before.text,
    });
  if (!after?.list || result.status === 'impossible') return result;
  const text = result.status === 'changed' ? result.text : source;
  const added = await addToList(after.path, text, { ...after, list: after.list, item: after.text });
  return added.status === 'present' ? result : added;
}

async function edit(
  run: Run,
  path: string,
  source: string,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
): Promise<EditResult> {
  if (!isScript(path)) return editLines(source, before?.text, after?.text);
  if ((before ?? after)?.list) return editList(source, before, after);
  const { addEntry, removeEntry, updateEntry } = await import('../edits/entries.js');
  if (before && after) return updateEntry(path, source, before, after);
  if (before) return removeEntry(path, source, before, { force: run.flags.force });
  return after ? addEntry(path, source, after) : { status: 'present' };
}

/** Adds, changes or removes our lines in a file that the user owns. */
export async function editSharedFile(
  run: Run,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
): Promise<void> {
  const path = (after ?? before)?.path;
  if (path === undefined) return;
  const source = run.tree.read(path);
  if (source === undefined && !after) return;
  const result = await edit(
    run,
    path,
    source ?? '',
    source === undefined ? undefined : before,
    after,
  );
  if (result.status === 'changed') run.tree.write(path, result.text);
  else if (result.status === 'present') run.unchanged.add(path);
  else {
    const lines = result.lines.trimEnd().replace(/^/gm, '    ');
    run.conflicts.push({
      path,
      action: 'conflict',
      problem: `can't be edited safely: ${result.reason.replace(/\.$/, '')}`,
      hint: `${after ? 'Add' : 'Remove'} these lines by hand, then run the command again:\n${lines}`,
    });
  }
}
