import { isDeepStrictEqual } from 'node:util';
import { normalize } from '../../core/text.js';
import type { GeneratorOutput, ResourceRecord, SharedEntry } from '../../project/records.js';
import { repoint, repointEntry } from '../moved/repoint.js';
import type { View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { removeFile, writeFile } from '../write/file.js';
import { SharedFiles } from '../write/shared-file.js';

/** What the generators of one render step have in common. */
export interface Pass {
  workspace: Workspace;
  view: View;
  sharedFiles: SharedFiles;
  /** What has been written for each resource so far, which the records hold only at the end. */
  outputs: Map<string, ResourceRecord['outputs']>;
}

export function startPass(workspace: Workspace, view: View, addsLinesLast = false): Pass {
  const sharedFiles = new SharedFiles(workspace, addsLinesLast);
  return { workspace, view, sharedFiles, outputs: new Map() };
}

interface Options {
  /** What this generator wrote for this resource last time. */
  previous?: GeneratorOutput;
  /** It was asked for by name, so what the user removed comes back. */
  recreate?: boolean;
  /** Drops the user's edits. */
  reset?: boolean;
  /** Its destination last time and now. Where they differ, the file moves with its edits. */
  destination?: { from?: string; to?: string };
}

/** Writes one generator's files and entries for one name, in place of those from its last run. */
export class GeneratorFiles {
  readonly written: GeneratorOutput = { files: {}, entries: [] };
  readonly #leftover: GeneratorOutput;

  constructor(
    private readonly pass: Pass,
    private readonly owner: string,
    private readonly options: Options,
  ) {
    const { files = {}, entries = [] } = options.previous ?? {};
    this.#leftover = { files: { ...files }, entries: [...entries] };
  }

  async addFile(planned: string, rendered: string): Promise<void> {
    const { workspace } = this.pass;
    const { project } = workspace;
    const { destination: { from, to } = {}, recreate, reset } = this.options;
    const { files } = this.#leftover;
    const path = project.moves.get(planned) ?? planned;
    const text = repoint(project, project.moves, planned, rendered);
    const isMoving = to === path && from && from !== to && files[from];
    const movedFrom = isMoving && !project.tree.exists(path) ? from : undefined;
    const previous = this.written.files[path] ?? files[movedFrom ?? path];
    delete files[movedFrom ?? path];
    const file = { path, text, previous, movedFrom, recreate, reset };
    this.written.files[path] = await writeFile(workspace, file);
  }

  async addEntry(planned: SharedEntry): Promise<void> {
    const { workspace, sharedFiles } = this.pass;
    const { project, flags, report } = workspace;
    const given = repointEntry(project, project.moves, planned);
    const text =
      given.list || flags.format === false
        ? given.text
        : normalize(await project.formatter.format(given.path, given.text));
    const entry = { ...given, text: text.trim() };
    const { entries } = this.#leftover;
    const isSamePlace = (other: SharedEntry): boolean =>
      other.path === entry.path && isDeepStrictEqual(other.list, entry.list);
    const same = entries.findIndex((other) => isDeepStrictEqual(other, entry));
    const at = same === -1 ? entries.findIndex(isSamePlace) : same;
    const [previous] = at === -1 ? [] : entries.splice(at, 1);
    this.written.entries.push(entry);
    if (same === -1) await sharedFiles.edit(previous && this.#ownedAlone(previous), entry);
    else if (this.options.recreate) await sharedFiles.restore(entry, this.options.reset);
    else report.unchanged.add(entry.path);
  }

  /** The entry, unless another resource adds the same lines, which must then stay in the file. */
  #ownedAlone(entry: SharedEntry): SharedEntry | undefined {
    const { workspace, view, outputs } = this.pass;
    const { records } = workspace.project;
    const holdsIt = (name: string): boolean =>
      Object.values(outputs.get(name) ?? records.get(name)?.outputs ?? {}).some(({ entries }) =>
        entries.some((other) => other.text === entry.text && isDeepStrictEqual(other, entry)),
      );
    const others = [...view.catalog.keys()].filter((name) => name !== this.owner);
    return others.some(holdsIt) ? undefined : entry;
  }

  /** Takes away what was written last time and not this time. */
  async removeLeftovers(): Promise<void> {
    for (const [path, file] of Object.entries(this.#leftover.files))
      await removeFile(this.pass.workspace, path, file);
    for (const entry of this.#leftover.entries)
      await this.pass.sharedFiles.edit(this.#ownedAlone(entry), undefined);
  }
}

export const removeGenerated = (pass: Pass, owner: string, old: GeneratorOutput): Promise<void> =>
  new GeneratorFiles(pass, owner, { previous: old }).removeLeftovers();
