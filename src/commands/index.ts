import type { Plugin } from '../core/plugins.js';
import { build } from './build/index.js';
import { makeField, removeField, renameField } from './fields/index.js';
import { makeMigration } from './make-migration/index.js';
import { destroy, regenerate, undo } from './regenerate/index.js';

/** The commands for a project that has its resources, its edits and its rows. */
export const changing: Plugin = {
  commands: [makeField, renameField, removeField, makeMigration, regenerate, build, destroy, undo],
};
