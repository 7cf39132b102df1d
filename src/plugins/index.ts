import type { Plugin } from '../core/plugins.js';
import { blocks } from './blocks/index.js';
import { changing } from './changing/index.js';
import { init } from './commands/init.js';
import { list } from './commands/list.js';
import { makeResource } from './commands/make-resource.js';
import { routeList } from './commands/route-list.js';
import { extending } from './extending/index.js';
import { fieldTypes } from './field-types/index.js';
import { apiTemplate, resourceGenerators } from './generators/resource.js';
import { importingCommands } from './importing/commands.js';
import { printers } from './printers/index.js';
import { web } from './web/index.js';

/** Everything that is built in, registered as a project's own plugins are. */
export const builtIn: Plugin[] = [
  {
    fieldTypes,
    printers,
    generators: resourceGenerators,
    templates: [apiTemplate],
    commands: [init, makeResource, list, routeList, ...importingCommands],
  },
  changing,
  web,
  blocks,
  extending,
];
