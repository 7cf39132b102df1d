import { defineTemplate } from '../../core/define.js';
import type { Plugin } from '../../core/plugins.js';
import { entryPrinters } from './entries.js';
import { adminForm } from './form.js';
import { webGenerators } from '../../targets/http/hono/admin-pages.js';
import { adminRelated } from './related.js';
import { pageTestPrinters } from './test-input.js';

const webTemplate = defineTemplate({
  name: 'web',
  description: 'All of api, and admin pages (Hono only)',
  extends: 'api',
  add: webGenerators.map(({ name }) => name),
});

/** Server-rendered admin pages. */
export const web: Plugin = {
  printers: [adminRelated, ...entryPrinters, adminForm, ...pageTestPrinters],
  generators: webGenerators,
  templates: [webTemplate],
};
