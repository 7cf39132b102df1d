import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFailed, onTestFinished } from 'vitest';
import { hasUrl } from '../../support/databases.js';
import { COMMANDS } from './commands.js';
import { createLiveApp } from './project.js';
import { Sequence } from './sequence.js';
import { USER_EDITS } from './user-edits.js';

// `npm run test:sequences` tries many. A seed gives the same sequence every time.
const [first = 1, last = first] = (process.env.STUBSMITH_TEST_SEQUENCES ?? '1-2')
  .split('-')
  .map(Number);
const COMMANDS_IN_A_SEQUENCE = 10;
/** A command may rightly be refused, but a sequence of refusals would prove nothing. */
const LEAST_THAT_SUCCEED = 8;
const MOST_TRIES = 14;
const DATABASES = ['mysql', 'sqlite', 'postgres', 'sqlite'] as const;

const cases = Array.from({ length: last - first + 1 }, (_, index) => {
  const database = DATABASES[(first + index) % DATABASES.length]!;
  return { seed: first + index, database: hasUrl(database) ? database : 'sqlite' };
});

const DRAFT = `models:
  Post:
    title: string
    views: integer
    category: belongsTo
    tags: belongsToMany
    comments: hasMany:cascade
  Category:
    name: string(80)
  Comment:
    author: string
  Tag:
    label: string
`;

describe('random commands, mixed with edits, on an app with rows', () => {
  it.each(cases)('keep every edit and row: seed $seed on $database', async ({ seed, database }) => {
    const app = await createLiveApp(database);
    const sequence = new Sequence(app, seed);
    onTestFinished(app.remove);
    onTestFailed(() => console.log(sequence.log.join('\n')));
    app.write('draft.yaml', DRAFT);
    await app.change(['build']);
    await app.seed();
    rmSync(join(app.root, 'draft.yaml'));

    const goesOn = (count: number) =>
      count < (sequence.succeeded < LEAST_THAT_SUCCEED ? MOST_TRIES : COMMANDS_IN_A_SEQUENCE);
    for (let count = 0; goesOn(count); count++) {
      await sequence.pick(USER_EDITS)(sequence);
      await sequence.pick(COMMANDS)(sequence);
      // Gives the new columns and tables values that can be lost.
      if (count === COMMANDS_IN_A_SEQUENCE / 2) await app.seed();
      for (const { path, word } of sequence.edits) expect(app.read(path), path).toContain(word);
    }

    expect(sequence.succeeded).toBeGreaterThanOrEqual(LEAST_THAT_SUCCEED);
    await app.verify();
  });
});
