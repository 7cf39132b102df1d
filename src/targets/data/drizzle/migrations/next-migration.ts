import { randomUUID } from 'node:crypto';
import { prefixOf } from './forks.js';
import type { JournalEntry, Migrations } from './journal.js';
import type { Snapshot } from './snapshot.js';

/** Follows the project's numbering, because drizzle-kit takes the last snapshot by its name. */
function nextPrefix(last: JournalEntry | undefined, when: number): string {
  const previous = last ? prefixOf(last.tag) : '';
  const clocks: Record<number, number> = {
    10: Math.floor(when / 1000),
    14: Number(new Date(when).toISOString().replace(/\D/g, '').slice(0, 14)),
  };
  const counted = last ? Math.max(last.idx, Number(previous) || 0) + 1 : 0;
  return String(Math.max(counted, clocks[previous.length] ?? 0)).padStart(4, '0');
}

/** Numbers the migration that follows those of a folder. `write` adds its three parts. */
export function nextMigration(
  { files, folder, journal, snapshot: previous }: Migrations,
  name: string,
): { path: string; tag: string; write: (sql: string, snapshot: Snapshot) => void } {
  const { entries } = journal;
  // Drizzle skips, in silence, a migration that is not dated after the last one it applied.
  const when = Math.max(Date.now(), ...entries.map((entry) => entry.when + 1));
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? ['migration'];
  const slug = [...words.join('_')].slice(0, 60).join('').replace(/_$/, '');
  const last = entries.at(-1);
  const tag = `${nextPrefix(last, when)}_${slug}`;
  const path = `${folder}/${tag}.sql`;
  const idx = (last?.idx ?? -1) + 1;
  const entry = { idx, version: previous.version, when, tag, breakpoints: true };
  const writeJson = (file: string, value: unknown): void =>
    files.write(`${folder}/meta/${file}`, JSON.stringify(value, null, 2));

  const write = (sql: string, snapshot: Snapshot): void => {
    const _meta = { schemas: {}, tables: {}, columns: {} };
    const ids = { id: randomUUID(), prevId: previous.id };
    files.write(path, sql);
    writeJson(`${prefixOf(tag)}_snapshot.json`, { ...snapshot, ...ids, _meta });
    writeJson('_journal.json', { ...journal, entries: [...entries, entry] });
  };
  return { path, tag, write };
}
