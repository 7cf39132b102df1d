import type { Plugin } from '../core/plugins.js';
import { blocks } from '../plugins/generators/index.js';
import { changing } from '../commands/index.js';
import { init } from '../commands/init/index.js';
import { list } from '../commands/list.js';
import { makeResource } from '../commands/make/resource.js';
import { routeList } from '../commands/route-list.js';
import { extending } from '../commands/make-plugin/index.js';
import { fieldTypes } from '../plugins/field-types/index.js';
import { apiTemplate, resourceGenerators } from '../plugins/generators/resource.js';
import { importingCommands } from '../commands/import/index.js';
import { printers } from '../plugins/printers/index.js';
import { web } from '../plugins/admin-printers/index.js';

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
