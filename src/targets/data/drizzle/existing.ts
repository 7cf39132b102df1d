import type { ExistingData } from '../../../core/existing-data.js';
import { fingerprintOf, usersSchemaFiles } from './hand-written/files.js';
import { findDrizzleConfig } from './survey/drizzle-config.js';
import { schemaFiles } from './survey/schema.js';

export const existing: ExistingData = {
  survey: async (survey) => (await import('./survey/database.js')).surveyDatabase(survey),
  findConfig: findDrizzleConfig,
  schemaFiles,
  handWrittenFiles: usersSchemaFiles,
  fingerprintOf,
  async readTables({ tree, conventions, dialect }, paths) {
    const { openSources } = await import('./hand-written/sources.js');
    const { readDeclaredTables } = await import('./hand-written/tables.js');
    const sources = await openSources(tree, conventions, paths);
    const reader = await dialect.reader();
    return readDeclaredTables({ sources, reader, casing: conventions.casing });
  },
};
