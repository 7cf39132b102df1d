/** True in `npm test`, which has to be over in a few minutes. */
export const isQuickRun = Boolean(process.env.STUBSMITH_TEST_QUICK);

/** The databases, frameworks or seeds to try: the first in a quick run, and otherwise all. */
export const matrix = <Case>(cases: readonly Case[]) => (isQuickRun ? cases.slice(0, 1) : cases);
