import { mergeImports, type Imports } from '../../core/code.js';
import { isScript } from '../../core/files.js';
import { normalize, restyle } from '../../core/text.js';
import type { EditResult } from '../../merge/entries.js';
import type { UpdateOptions } from '../../merge/update-entry.js';
import type { SharedEntry } from '../../project/records.js';
import type { Workspace } from '../workspace.js';
import { resolveClash } from './clash.js';

type Entry = SharedEntry | undefined;

/** Lines of a language that we don't parse are found by their text. */
function editLines(source: string, before?: string, after?: string): EditResult {
  const text = normalize(source);
  const block = (lines?: string): string => (lines === undefined ? '' : `${lines.trimEnd()}\n`);
  const whole = text === '' || text.endsWith('\n') ? text : `${text}\n`;
  const find = (lines: string): number => `\n${whole}`.indexOf(`\n${block(lines)}`);
  if (after !== undefined && find(after) !== -1) return { status: 'present' };
  const at = before === undefined ? whole.length : find(before);
  if (at === -1) {
    const reason = 'The lines that we added have been edited.';
    return after === undefined
      ? { status: 'present' }
      : { status: 'impossible', reason, lines: after };
  }
  const changed = whole.slice(0, at) + block(after) + whole.slice(at + block(before).length);
  return { status: 'changed', text: restyle(changed, source) };
}

async function editList(
  source: string,
  before: Entry,
  after: Entry,
  force?: boolean,
): Promise<EditResult> {
  const { addToList, removeFromList } = await import('../../source/lists.js');
  let result: EditResult = { status: 'present' };
  if (before?.list) {
    const item = { ...before, list: before.list, item: before.text };
    result = await removeFromList(before.path, source, item, { force });
  }
  if (!after?.list || result.status === 'impossible') return result;
  const text = result.status === 'changed' ? result.text : source;
  const added = await addToList(after.path, text, { ...after, list: after.list, item: after.text });
  return added.status === 'present' ? result : added;
}

async function editEntry(
  workspace: Workspace,
  old: Entry,
  after: Entry,
  options: UpdateOptions = {},
): Promise<void> {
  const { project, flags, report, renamedWords = [] } = workspace;
  const path = (after ?? old)?.path;
  if (path === undefined) return;
  const saved = project.tree.read(path);
  if (saved === undefined && !after) return;
  const [source, before] = saved === undefined ? [''] : [saved, old];

  async function edited(file: string): Promise<EditResult> {
    if (!isScript(file)) return editLines(source, before?.text, after?.text);
    if ((before ?? after)?.list) return editList(source, before, after, flags.force);
    const { addEntry, removeEntry, updateEntry, withRequires } =
      await import('../../merge/entries.js');
    return withRequires(source, async (text) => {
      if (!before) return after ? addEntry(file, text, after) : { status: 'present' };
      if (!after) return removeEntry(file, text, before, { force: flags.force });
      return updateEntry(file, text, before, after, { ...options, renamedWords });
    });
  }

  const result = await edited(path);
  if (result.status === 'present') report.unchanged.add(path);
  else if (result.status === 'changed') {
    // A new file shows no style to follow, so it gets Prettier's.
    const isNew = saved === undefined && isScript(path) && flags.format !== false;
    const text = isNew ? await project.formatter.format(path, result.text) : result.text;
    project.tree.write(path, text);
  } else if (result.clash) {
    const { forced: generated, ...merged } = result.clash;
    const clash = { path, current: source, generated, merged };
    project.tree.write(path, await resolveClash(workspace, clash));
  } else {
    const lines = result.lines.trimEnd().replace(/^/gm, '    ');
    report.conflicts.push({
      path,
      problem: `can't be edited safely: ${result.reason.replace(/\.$/, '')}`,
      hint: `${after ? 'Add these lines' : 'Pass --force, or remove these lines'} by hand, then run the command again:\n${lines}`,
    });
  }
}

/** Adds lines to a file, once. They belong to no resource, so no later command takes them out. */
export function addLines(
  workspace: Workspace,
  path: string,
  text: string,
  imports: Imports = {},
): Promise<void> {
  return editEntry(workspace, undefined, { path, text, imports });
}

/** Adds, changes and removes the lines that resources have in files which the user owns. */
export class SharedFiles {
  /** New statements that wait to be added together, by their file and the way they begin. */
  readonly #waiting = new Map<string, Map<string, SharedEntry[]>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly addsLinesLast: boolean,
  ) {}

  async edit(before: Entry, after: Entry): Promise<void> {
    const path = (after ?? before)?.path;
    if (path === undefined) return;
    // One-line statements that agree up to their first string go to the same place in the file.
    const start = /^([^'"\n]+)['"].*$/.exec(after?.text ?? '')?.[1];
    if (!this.addsLinesLast || before || !after || after.list || !isScript(path) || !start) {
      await this.addWaiting([path]);
      return editEntry(this.workspace, before, after);
    }
    const groups = this.#waiting.get(path) ?? new Map<string, SharedEntry[]>();
    this.#waiting.set(path, groups.set(start, [...(groups.get(start) ?? []), after]));
  }

  /** Brings back an entry that was asked for by name. `reset` also drops the user's edits in it. */
  restore(entry: SharedEntry, reset = false): Promise<void> {
    const isBlock = isScript(entry.path) && !entry.list && entry.text.includes('\n');
    return isBlock
      ? editEntry(this.workspace, entry, entry, { restore: true, reset })
      : this.edit(undefined, entry);
  }

  async addWaiting(paths = [...this.#waiting.keys()]): Promise<void> {
    for (const path of paths) {
      const groups = this.#waiting.get(path)?.values() ?? [];
      this.#waiting.delete(path);
      for (const entries of groups) {
        const text = [...new Set(entries.map((entry) => entry.text))].join('\n');
        const imports = mergeImports(entries.map((entry) => entry.imports));
        const names = Object.values(imports).flat();
        const canJoin = new Set(names).size === names.length;
        for (const entry of canJoin ? [{ path, text, imports }] : entries)
          await editEntry(this.workspace, undefined, entry);
      }
    }
  }
}
