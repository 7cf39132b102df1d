import type { Plugin } from '../../core/plugins.js';
import { enumeration } from './enum.js';
import { event, listener } from './events.js';
import { middleware } from '../../targets/http/middleware.js';
import { provider } from './provider.js';
import { repository } from '../../targets/data/drizzle/repository.js';
import { makeSeeder, seeder } from './seeder.js';
import { service } from './service.js';

/** The parts of an app besides its resources. */
export const blocks: Plugin = {
  generators: [repository, service, middleware, event, listener, provider, seeder, enumeration],
  commands: [makeSeeder],
};
