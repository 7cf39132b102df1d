import type { Snapshot } from '../../core/snapshot.js';

type Describe = (tables: object, ...rest: unknown[]) => Snapshot | Promise<Snapshot>;
type Compare = (before: Snapshot, after: Snapshot) => Promise<string[]>;

/** Has drizzle-kit describe tables, and say how to make them. `name` is the dialect's in its API. */
export async function createWithKit(
  api: Record<string, unknown>,
  name: string,
  tables: object,
  options: unknown[],
): Promise<{ snapshot: Snapshot; statements: string[] }> {
  const describe = api[`generate${name}DrizzleJson`] as Describe;
  const compare = api[`generate${name}Migration`] as Compare;
  const snapshot = await describe(tables, undefined, ...options);
  const statements = await compare(await describe({}), snapshot);
  return { snapshot, statements: statements.map((statement) => statement.trim()) };
}
