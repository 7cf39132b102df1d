import { isDeepStrictEqual } from 'node:util';
import type { GeneratorOutput, SharedEntry } from '../project/records.js';
import { normalize } from '../core/text.js';
import { repoint, repointEntry } from './moved/repoint.js';
import { placeFile, removeFile } from './place.js';
import type { Run } from './run.js';
import { editSharedFile, restoreEntry } from './shared-files.js';

export interface OutputOptions {
  /** The name that it is generated for. */
  owner: string;
  /** What this generator wrote for this resource last time. */
  previous: GeneratorOutput | undefined;
  /** It was asked for by name, so what the user removed comes back. */
  recreate: boolean;
  /** `--force` with nothing else to do: the user wants our version back. */
  reset: boolean;
  /** Its destination has changed. */
  moved?: { from: string; to: string };
}

/** Writes what one generator produces for one name, in place of what it produced last time. */
export class Output {
  readonly written: GeneratorOutput = { files: {}, entries: [] };
  readonly #leftover: GeneratorOutput;

  constructor(
    private readonly run: Run,
    private readonly options: OutputOptions,
  ) {
    const { files = {}, entries = [] } = options.previous ?? {};
    this.#leftover = { files: { ...files }, entries: [...entries] };
  }

  async addFile(planned: string, rendered: string): Promise<void> {
    const { moves = new Map<string, string>() } = this.run;
    const path = moves.get(planned) ?? planned;
    const text = repoint(this.run, moves, planned, rendered);
    const { moved, recreate, reset } = this.options;
    const { files } = this.#leftover;
    const movedFrom =
      moved?.to === path && files[moved.from] && !this.run.tree.exists(path)
        ? moved.from
        : undefined;
    const previous = this.written.files[path] ?? files[movedFrom ?? path];
    delete files[movedFrom ?? path];
    this.written.files[path] = await placeFile(this.run, {
      path,
      text,
      previous,
      movedFrom,
      recreate,
      reset,
    });
  }

  async addEntry(planned: SharedEntry): Promise<void> {
    const { run } = this;
    const given = repointEntry(run, run.moves ?? new Map(), planned);
    const isWhole = !given.list && run.flags.format !== false;
    const text = isWhole
      ? normalize(await run.formatter.format(given.path, given.text))
      : given.text;
    const entry = { ...given, text: text.trim() };
    const { entries } = this.#leftover;
    const isSamePlace = (other: SharedEntry): boolean =>
      other.path === entry.path && isDeepStrictEqual(other.list, entry.list);
    const same = entries.findIndex((other) => isDeepStrictEqual(other, entry));
    const at = same === -1 ? entries.findIndex(isSamePlace) : same;
    const [previous] = at === -1 ? [] : entries.splice(at, 1);
    this.written.entries.push(entry);
    if (same === -1) await editSharedFile(run, this.#ownedAlone(previous), entry);
    else if (this.options.recreate) await restoreEntry(run, entry, this.options.reset);
    else run.unchanged.add(entry.path);
  }

  /** Resources that add the same lines share them, until the last one lets go. */
  #ownedAlone(entry: SharedEntry | undefined): SharedEntry | undefined {
    if (!entry) return undefined;
    const { revision, outputs, records } = this.run;
    const holdsIt = (name: string): boolean =>
      Object.values(outputs.get(name) ?? records.get(name)?.outputs ?? {}).some(({ entries }) =>
        entries.some((other) => other.text === entry.text && isDeepStrictEqual(other, entry)),
      );
    const others = [...revision.catalog.keys()].filter((name) => name !== this.options.owner);
    return others.some(holdsIt) ? undefined : entry;
  }

  /** Takes away what was written last time and not this time. */
  async removeLeftovers(): Promise<void> {
    for (const [path, file] of Object.entries(this.#leftover.files))
      await removeFile(this.run, path, file);
    for (const entry of this.#leftover.entries)
      await editSharedFile(this.run, this.#ownedAlone(entry), undefined);
  }
}

export function removeOutput(run: Run, owner: string, previous: GeneratorOutput): Promise<void> {
  return new Output(run, { owner, previous, recreate: false, reset: false }).removeLeftovers();
}
