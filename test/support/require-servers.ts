// `npm run test:all` starts with this, so that it can't pass by skipping what needs a server.
import { spawnSync } from 'node:child_process';
import { chromiumPath } from './chromium.js';
import { createDatabase, serverUrls } from './databases.js';

async function problemWith(database: keyof typeof serverUrls) {
  const variable = `STUBSMITH_TEST_${database.toUpperCase()}_URL`;
  if (!serverUrls[database]) return `${variable} is not set.`;
  try {
    await (await createDatabase(database)).drop();
    return undefined;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return `No database can be made on the server of ${variable}: ${message || code}`;
  }
}

const problems = [
  await problemWith('postgres'),
  await problemWith('mysql'),
  !chromiumPath && 'There is no Chromium on the PATH or in STUBSMITH_TEST_CHROMIUM.',
  spawnSync('sqlite3', ['--version']).error && 'There is no sqlite3 shell on the PATH.',
].filter(Boolean);

if (problems.length > 0) {
  console.error(`test:all runs on every database, and in a browser.\n${problems.join('\n')}`);
  process.exit(1);
}
