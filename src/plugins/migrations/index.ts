export { checkJournal } from './journal.js';
export { planMigration, type MigrationOptions, type MigrationPlan } from './plan.js';
