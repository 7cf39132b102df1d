export type Row = Record<string, unknown>;

/** An open connection to the user's database. It can only read. */
export interface Connection {
  query(sql: string): Promise<Row[]>;
  close(): Promise<void>;
}

export interface ConnectionTarget {
  url: string;
  /** The project's root, which the path of a database file starts from. */
  root: string;
  /** The environment, over the project's `.env`. */
  env: Readonly<Record<string, string | undefined>>;
  /** How long to wait for the database, in milliseconds. */
  timeout: number;
}

/** One package that a project may reach its database with. */
export interface Driver {
  package: string;
  /** `load` gives a module as the project has it installed. */
  open(target: ConnectionTarget, load: (module: string) => unknown): Promise<Connection>;
}

/** Closes a connection whose first step fails, because an open socket keeps the process alive. */
export async function closeOnFailure(step: Promise<unknown>, close: () => unknown): Promise<void> {
  await step.catch(async (error: unknown) => {
    await close();
    throw error;
  });
}
