import { isSynchronous } from '../../../core/conventions.js';
import { code, imported, literal } from '../../../core/code.js';
import type { ExistingData } from '../../../core/existing-data.js';
import { fingerprintOf, usersSchemaFiles } from './hand-written/files.js';
import { hasTables } from './migrations/baseline.js';
import { findDrizzleConfig } from './survey/drizzle-config.js';
import { matcher, schemaFiles } from './survey/schema.js';
import { writerOf } from './survey/tool-written.js';

export const existing: ExistingData = {
  survey: async (survey) => (await import('./survey/database.js')).surveyDatabase(survey),
  findConfig: findDrizzleConfig,
  hasTables,
  migrateCommand(files) {
    const config = findDrizzleConfig(files);
    if (config === undefined || !files.read(config)?.includes('dbCredentials')) return undefined;
    const isUsual = /^drizzle\.config\.(ts|js|json)$/.test(config);
    return `drizzle-kit migrate${isUsual ? '' : ` --config ${config}`}`;
  },
  whyToolsCannotMigrate: ({ driver }, sql) =>
    isSynchronous(driver) && sql.includes('pragma_foreign_keys')
      ? `Other ways leave ${driver}'s foreign keys on, with which rebuilding a table deletes its child rows; our migrations stop before that.`
      : undefined,
  schemaFiles,
  handWrittenFiles: usersSchemaFiles,
  fingerprintOf,
  readTables: async (project, paths) =>
    (await import('./hand-written/tables.js')).readTables(project, paths),
  matches: async (patterns, path) => (await matcher(patterns))(path),
  writerOf,
  reExports: async (...args) =>
    (await import('./schema-file/re-exports.js')).reExportsOfTables(...args),
  showToTools: async (files, path) =>
    (await import('./schema-file/config-entry.js')).showToDrizzleKit(files, path),
  migrationLog: '__drizzle_migrations',
  whyUndeclarable(table) {
    const { columns, indexes, foreignKeys } = table;
    if (columns.some(({ name }) => /^(__proto__)?$/i.test(name)))
      return 'Drizzle cannot declare one of its columns';
    // Drizzle cuts a migration apart at its marker, even inside a quoted name.
    const unsafe = [table, ...columns, ...indexes, ...foreignKeys].find(({ name = '' }) =>
      /\p{Cc}|--> statement-breakpoint/u.test(name),
    );
    return unsafe && `a migration can't hold the name ${JSON.stringify(unsafe.name)}`;
  },
  sqlValue: (sql) => code`${imported('sql', 'drizzle-orm')}\`${sql}\``,
  namedEnum: (name, values) =>
    code`${imported('pgEnum', 'drizzle-orm/pg-core')}(${literal(name)}, ${literal(values)})`,
};
