import type { Project } from '../project.js';
import { baseAbilities } from './abilities.js';

/** A published or packaged copy of one of these stubs that lacks its word was written for the long shape. */
const STUB_WORDS = {
  'controller.ts.hbs': 'app.schemaPrefix',
  'partials/actions.hbs': 'app.shortControllers',
  'partials/openapi.hbs': 'app.shortControllers',
};

/**
 * Short controllers leave the steps of a write to `defineResource`. A project that has long ones
 * keeps that shape, because its user's edits stand between those steps and would not merge.
 */
export function hasShortControllers(project: Project): boolean {
  const { base, config, conventions, records, stubs } = project;
  // In one file for all controllers, each would need its own names for `guarded` and `validator`.
  if (config.destinations?.controller?.includes('{{') === false) return false;
  const fits = ([stub, word]: [string, string]): unknown => stubs.find(stub)?.text.includes(word);
  if (!Object.entries(STUB_WORDS).every(fits)) return false;
  if (conventions.shared !== undefined || base?.files['src/http/resource.ts']) return true;
  const hasControllers = [...records.values()].some(({ outputs }) => 'controller' in outputs);
  return !hasControllers && Object.values(baseAbilities(project)).every(Boolean);
}
