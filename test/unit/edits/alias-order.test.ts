import { expect, it } from 'vitest';
import { insertImportLines } from '../../../src/source/syntax/import-edits.js';

it('sorts a new import among those of its alias, wherever another alias stands', () => {
  const above = "import db from '~/drizzle/db';\n\n";
  const added = "import { api } from '@/api';";
  const below = "// Sets up the docs.\nimport docs from '@/docs';\nimport tasks from '@/tasks';\n";

  expect(insertImportLines(above + below, '@/api', added)).toBe(`${above}${added}\n${below}`);
});
