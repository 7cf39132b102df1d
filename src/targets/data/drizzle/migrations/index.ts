export { checkJournal, refuseFork } from './journal.js';
export { planMigration, type MigrationOptions, type MigrationPlan } from './plan.js';
