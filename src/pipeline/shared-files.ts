import { mergeImports } from '../core/code.js';
import type { EditResult } from '../merge/entries.js';
import type { UpdateOptions } from '../merge/update-entry.js';
import type { SharedEntry } from '../project/records.js';
import { isScript } from '../core/files.js';
import { normalize, restyle } from '../core/text.js';
import { settle } from './settle.js';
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
  { flags }: Run,
  source: string,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
): Promise<EditResult> {
  const { addToList, removeFromList } = await import('../source/lists.js');
  let result: EditResult = { status: 'present' };
  if (before?.list)
    result = await removeFromList(
      before.path,
      source,
      {
        ...before,
        list: before.list,
        item: before.text,
      },
      { force: flags.force },
    );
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
  options: UpdateOptions,
): Promise<EditResult> {
  if (!isScript(path)) return editLines(source, before?.text, after?.text);
  if ((before ?? after)?.list) return editList(run, source, before, after);
  const { addEntry, removeEntry, updateEntry, withRequires } = await import('../merge/entries.js');
  return withRequires(source, async (text) => {
    if (before && after)
      return updateEntry(path, text, before, after, { ...options, renamedWords: run.renamedWords });
    if (before) return removeEntry(path, text, before, { force: run.flags.force });
    return after ? addEntry(path, text, after) : { status: 'present' };
  });
}

async function editNow(
  run: Run,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
  options: UpdateOptions = {},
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
    options,
  );
  // A new file shows no style to follow, so it gets Prettier's.
  const isNew = source === undefined && isScript(path) && run.flags.format !== false;
  if (result.status === 'changed')
    run.tree.write(path, isNew ? await run.formatter.format(path, result.text) : result.text);
  else if (result.status === 'present') run.unchanged.add(path);
  else if (result.clash) {
    const { forced: generated, ...merged } = result.clash;
    run.tree.write(path, await settle(run, { path, current: source ?? '', generated, merged }));
  } else {
    const lines = result.lines.trimEnd().replace(/^/gm, '    ');
    run.conflicts.push({
      path,
      action: 'conflict',
      problem: `can't be edited safely: ${result.reason.replace(/\.$/, '')}`,
      hint: `${after ? 'Add these lines' : 'Pass --force, or remove these lines'} by hand, then run the command again:\n${lines}`,
    });
  }
}

const MANY_RESOURCES = 10;

/**
 * Each edit reads the whole file, so one for every resource would take quadratic time. But a
 * plugin's own code may read a shared file, and must find it complete.
 */
export function gainsFromHolding({ revision, project }: Run, names: readonly string[]): boolean {
  const used = names.flatMap((name) => Object.keys(revision.catalog.get(name)?.generators ?? {}));
  const mayRead = [...new Set(used)].some((name) => {
    const { source, value } = project.registry.generators.get(name) ?? {};
    return source !== 'stubsmith' && value && ('run' in value || 'when' in value);
  });
  return names.length > MANY_RESOURCES && !mayRead;
}

/** Adds the entries that `run.heldEntries` has for these files, each kind of them in one edit. */
export async function addHeldEntries(run: Run, paths: Iterable<string>): Promise<void> {
  for (const path of paths) {
    const kinds = run.heldEntries?.get(path) ?? new Map<string, SharedEntry[]>();
    run.heldEntries?.delete(path);
    for (const entries of kinds.values()) {
      const text = [...new Set(entries.map((entry) => entry.text))].join('\n');
      const imports = mergeImports(entries.map((entry) => entry.imports));
      const names = Object.values(imports).flat();
      const canJoin = new Set(names).size === names.length;
      for (const entry of canJoin ? [{ path, text, imports }] : entries)
        await editNow(run, undefined, entry);
    }
  }
}

/** Brings back an entry that was asked for by name. `reset` also drops the user's edits in it. */
export function restoreEntry(run: Run, entry: SharedEntry, reset: boolean): Promise<void> {
  const isBlock = isScript(entry.path) && !entry.list && entry.text.includes('\n');
  return isBlock
    ? editNow(run, entry, entry, { restore: true, reset })
    : editSharedFile(run, undefined, entry);
}

/** Adds, changes or removes our lines in a file that the user owns. */
export async function editSharedFile(
  run: Run,
  before: SharedEntry | undefined,
  after: SharedEntry | undefined,
): Promise<void> {
  const path = (after ?? before)?.path;
  if (path === undefined) return;
  // One-line statements that agree up to their first string go to the same place in the file.
  const kind = /^([^'"\n]+)['"].*$/.exec(after?.text ?? '')?.[1];
  if (!run.heldEntries || before || !after || after.list || !isScript(path) || !kind) {
    await addHeldEntries(run, [path]);
    return editNow(run, before, after);
  }
  const kinds = run.heldEntries.get(path) ?? new Map<string, SharedEntry[]>();
  const entries = kinds.get(kind) ?? [];
  entries.push(after);
  run.heldEntries.set(path, kinds.set(kind, entries));
}
