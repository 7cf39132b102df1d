import type { Plugin } from '../../core/plugins.js';
import { build } from './build-command.js';
import { makeField, removeField, renameField } from './field-commands.js';
import { makeMigration } from './migration-command.js';
import { destroy, regenerate, undo } from './resource-commands.js';

/** The commands for a project that has its resources, its edits and its rows. */
export const changing: Plugin = {
  commands: [makeField, renameField, removeField, makeMigration, regenerate, build, destroy, undo],
};
