export const SIGN_IN_KINDS = ['better-auth', 'own'] as const;

/** The tables of a sign-in that generated code reads. */
export const SIGN_IN_TABLES = ['users', 'organizations', 'members'] as const;
export type SignInTable = (typeof SIGN_IN_TABLES)[number];

/** How people sign in to a project. Each table is given by its name in the database. */
export interface SignIn extends Partial<Record<SignInTable, string>> {
  /** `own` is any sign-in that the user connects by filling in `findCaller`. */
  kind: (typeof SIGN_IN_KINDS)[number];
  /** Better Auth's instance. `export` may be `default`, or a function that gives it: `getAuth()`. */
  instance?: { file: string; export: string };
}

/** What a table is to the project's sign-in, if anything. */
export function signInTableOf(signIn: SignIn | undefined, table: string): SignInTable | undefined {
  return SIGN_IN_TABLES.find((key) => signIn?.[key] === table);
}
