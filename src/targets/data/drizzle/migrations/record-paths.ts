/** Whether the file is drizzle-kit's journal or one of its snapshots. */
export function isMigrationRecord(path: string): boolean {
  return /(^|\/)meta\/(_journal|[^/]+_snapshot)\.json$/.test(path);
}
