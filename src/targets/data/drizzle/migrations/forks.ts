import { failure, type StubsmithError } from '../../../../core/errors.js';
import type { Files } from '../../../../core/files.js';

// Finds what is left when two branches have each added a migration.

const WAY_OUT =
  "Keep one branch's journal, snapshots and SQL files, delete the other's new ones, and run " +
  'stubsmith regenerate to write them again. See "Two branches" in the migrations page of the docs.';

/** A fork is at the end of the line, since nothing can follow one, and snapshots are large. */
const RECENT = 20;

function forked(message: string): StubsmithError {
  return failure('forked-migrations', message, WAY_OUT);
}

/** The number of a migration or snapshot: `0003` in `0003_add_rank`. */
export function prefixOf(name: string): string {
  return name.split('_')[0] ?? name;
}

export function checkMarkers(path: string, text: string): void {
  if (/^(<{7}|>{7})( |\r?$)/m.test(text)) throw forked(`${path} holds conflict markers.`);
}

/** Finds two items with the same key. */
function twins<T>(items: T[], keyOf: (item: T) => unknown): [T, T] | undefined {
  const seen = new Map<unknown, T>();
  for (const item of items) {
    const key = keyOf(item);
    const earlier = seen.get(key);
    if (earlier !== undefined && key !== undefined) return [earlier, item];
    seen.set(key, item);
  }
  return undefined;
}

interface Folder {
  files: Files;
  folder: string;
  entries: { idx: number; tag: string }[];
  snapshots: string[];
}

export function checkForks({ files, folder, entries, snapshots }: Folder): void {
  const rivals = twins(entries, ({ idx }) => idx) ?? twins(entries, ({ tag }) => prefixOf(tag));
  if (rivals) {
    throw forked(
      `The journal in ${folder} has forked: ${rivals[0].tag} and ${rivals[1].tag} have the same number.`,
    );
  }

  const tags = new Map(entries.map(({ tag }) => [prefixOf(tag), tag]));
  const last = prefixOf(entries.at(-1)?.tag ?? '');
  const stray = [
    ...files
      .list(folder)
      .filter(
        (name) =>
          name.endsWith('.sql') && name !== `${tags.get(prefixOf(name)) ?? name.slice(0, -4)}.sql`,
      ),
    ...snapshots.filter((name) => prefixOf(name) > last).map((name) => `meta/${name}`),
  ][0];
  if (stray)
    throw forked(`The migrations have forked: ${folder}/${stray} is not in the journal's line.`);

  const read = (path: string): string => {
    const text = files.read(path) ?? '';
    if (text.includes('<<<<<<<')) checkMarkers(path, text);
    return text;
  };
  for (const { tag } of entries.slice(-RECENT)) read(`${folder}/${tag}.sql`);
  const siblings = twins(
    snapshots.slice(-RECENT),
    (name) => /"prevId":\s*"([^"]+)"/.exec(read(`${folder}/meta/${name}`))?.[1],
  );
  if (siblings) {
    throw forked(
      `The snapshots in ${folder}/meta have forked: ${siblings.join(' and ')} follow the same one.`,
    );
  }
}
