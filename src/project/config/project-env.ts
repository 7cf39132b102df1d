import type { Files } from '../../core/files.js';
import { readEnvValues } from '../env-values.js';

/** The later ones win, and the real environment wins over all. */
const ENV_FILES = ['.env.sample', '.env.example', '.env', '.env.local'];

/**
 * Runs code that loads modules of the user's, which may check their settings as they load. They get
 * those of `.env`, or else of its example, and can't end the process. All is as before afterwards.
 */
export async function withProjectEnv<T>(files: Files, load: () => Promise<T>): Promise<T> {
  const { env } = process;
  const exit = process.exit.bind(process);
  const given = ENV_FILES.flatMap((path) => Object.entries(readEnvValues(files, path)));
  // The checkers of T3 projects go by this variable.
  process.env = { SKIP_ENV_VALIDATION: '1', ...Object.fromEntries(given), ...env };
  process.exit = () => {
    throw new Error(
      'A module that it imports ends the process, as one does that misses a setting.',
    );
  };
  try {
    return await load();
  } finally {
    process.env = env;
    process.exit = exit;
  }
}
