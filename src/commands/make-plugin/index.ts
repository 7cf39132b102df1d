import type { Plugin } from '../../core/plugins.js';
import { makeCommand } from './make-command.js';
import { makeGenerator } from './make-generator.js';
import { makeFieldType, makePrinter, makeTemplate } from './make-plugins.js';
import { stubDiff } from '../stubs/diff.js';
import { stubList } from '../stubs/list.js';
import { stubPublish } from '../stubs/publish.js';

/** The commands that make Stubsmith a project's own. */
export const extending: Plugin = {
  generators: [makeFieldType, makePrinter, makeGenerator, makeTemplate, makeCommand],
  commands: [stubList, stubPublish, stubDiff],
};
