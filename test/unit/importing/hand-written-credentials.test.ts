import { expect, it } from 'vitest';
import type { ResourceDefinition } from '../../../src/core/definitions.js';
import { memoryProject } from '../../support/in-memory.js';

async function projectWithOwnTable() {
  const project = memoryProject();
  await project.must('init', { database: 'sqlite', install: false });
  project.write(
    'src/db/schema.ts',
    `import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';

export const members = sqliteTable('members', {
  id: integer().primaryKey(),
  crypt: text('pass_crypt').notNull(),
  twofaKey: text(),
  sortKey: text(),
  tokenCount: integer(),
});
`,
  );
  await project.must('make:resource', { name: 'Post', fields: ['member:belongsTo'] });
  return project;
}

const servedKeys = (transformer: string) =>
  [...transformer.matchAll(/(\w+): member\./g)].map(([, key]) => key);

it("leaves the credentials of the user's own table out of its JSON", async () => {
  const project = await projectWithOwnTable();

  expect(servedKeys(project.read('src/transformers/member.ts'))).toEqual([
    'id',
    'sortKey',
    'tokenCount',
  ]);
});

it('hides one that an earlier version served, says so, and uncovers nothing', async () => {
  const project = await projectWithOwnTable();
  project.edit('.stubsmith/resources/member.json', (text) => {
    const record = JSON.parse(text) as { resource: ResourceDefinition };
    for (const field of record.resource.fields) {
      field.hidden = field.key === 'sortKey' || undefined;
      delete field.existing?.credential;
    }
    return JSON.stringify(record);
  });

  const { notices } = await project.must('regenerate');

  expect(notices).toContain(
    'The JSON of Member now leaves out twofaKey, which looks like a credential.',
  );
  expect(servedKeys(project.read('src/transformers/member.ts'))).toEqual(['id', 'tokenCount']);
});
