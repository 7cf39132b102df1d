import { build } from '../commands/build/index.js';
import { destroy } from '../commands/destroy/index.js';
import { diagram } from '../commands/diagram/index.js';
import { doctor } from '../commands/doctor/index.js';
import { makeField, removeField, renameField } from '../commands/fields/index.js';
import { importDatabase } from '../commands/import/index.js';
import { init } from '../commands/init/index.js';
import { list } from '../commands/list.js';
import { makeMigration } from '../commands/make-migration/index.js';
import { pluginGenerators } from '../commands/make-plugin/index.js';
import { listener } from '../commands/make/listener.js';
import { makeResource } from '../commands/make/resource.js';
import { makeSeeder, seeder } from '../commands/make/seeder.js';
import { regenerate } from '../commands/regenerate/index.js';
import { routeList } from '../commands/route-list.js';
import { stubDiff, stubList, stubPublish } from '../commands/stubs/index.js';
import { undo } from '../commands/undo/index.js';
import type { Plugin } from '../core/plugins.js';
import { adminPrinters } from '../plugins/admin-printers/index.js';
import { fieldTypes } from '../plugins/field-types/index.js';
import { enumeration } from '../plugins/generators/enum.js';
import { event } from '../plugins/generators/event.js';
import { provider } from '../plugins/generators/provider.js';
import { apiTemplate, resourceGenerators } from '../plugins/generators/resource.js';
import { service } from '../plugins/generators/service.js';
import { printers } from '../plugins/printers/index.js';
import { dataPrinters, repository } from '../targets/data/index.js';
import { adminPages } from '../targets/http/index.js';
import { middleware } from '../targets/http/middleware.js';
import { route } from '../targets/http/route.js';

/** Everything that is built in, registered as a project's own plugins are, and listed in this order. */
export const builtIn: Plugin[] = [
  dataPrinters,
  { fieldTypes, printers, generators: resourceGenerators, templates: [apiTemplate] },
  { printers: adminPrinters, generators: [route] },
  adminPages,
  {
    generators: [repository, service, middleware, event, listener, provider, seeder, enumeration],
    commands: [init, makeResource, list, routeList, importDatabase, diagram, doctor],
  },
  { commands: [makeField, renameField, removeField, makeMigration] },
  { commands: [regenerate, build, destroy, undo, makeSeeder] },
  { generators: pluginGenerators, commands: [stubList, stubPublish, stubDiff] },
];
