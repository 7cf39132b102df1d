import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { isAvailable } from '../../support/databases.js';
import { randomSchema } from '../../support/random-schema.js';

/** `npm run test:schemas` tries many. A failure names its seed, which can be run alone: 17-17. */
const [first = 1, last = first] = (process.env.STUBSMITH_TEST_SEEDS ?? '1-3')
  .split('-')
  .map(Number);
const DATABASES = ['sqlite', 'postgres', 'mysql'] as const;

for (let seed = first; seed <= last; seed += 1) {
  const database = DATABASES[seed % 3]!;
  const http = seed % 4 === 0 ? 'express' : 'hono';

  it.skipIf(!isAvailable(database))(
    `the schema of seed ${seed} works on ${database} and ${http}`,
    async () => {
      const app = await createApp(database);
      onTestFinished(() => app.remove());
      await app.must('init', { database, http, install: false });

      const made: string[] = [];
      for (const inputs of randomSchema(seed)) {
        const { error } = await app.run('make:resource', inputs, { yes: true });
        expect(error?.code ?? 'invalid-input', `${JSON.stringify(inputs)}: ${error?.message}`).toBe(
          'invalid-input',
        );
        if (!error) made.push(JSON.stringify(inputs));
      }
      // Of the six, a few may rightly be refused.
      expect(made.length).toBeGreaterThanOrEqual(3);

      try {
        await app.verify();
        if (app.db) await app.script('src/db/seed.ts');
      } catch (cause) {
        throw new Error(`Made from:\n${made.join('\n')}`, { cause });
      }
    },
  );
}
