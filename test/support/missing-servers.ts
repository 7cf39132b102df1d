import { serverUrls } from './databases.js';

/** Says, after the results, what a run with no database servers left out. */
export function teardown() {
  if (!serverUrls.postgres) {
    console.warn(
      'Skipped the tests that need a PostgreSQL server, and ran the rest on PGlite: STUBSMITH_TEST_POSTGRES_URL is not set.',
    );
  }
  if (!serverUrls.mysql) {
    console.warn('Skipped the MySQL tests: STUBSMITH_TEST_MYSQL_URL is not set.');
  }
}
