import { locate } from '../../../core/conventions.js';
import { defineGenerator, defineTemplate } from '../../../core/define.js';
import { inputError } from '../../../core/errors.js';
import { namesOf } from '../../../core/names.js';
import type { Plugin } from '../../../core/plugins.js';
import { builtInGenerator } from '../../../pipeline/built-in.js';

const views = defineGenerator({
  name: 'views',
  description: "Make the admin pages' table, details and form",
  suffix: 'Views',
  stub: 'admin/views.ts.hbs',
  to: '~/src/admin/views/{{path}}.ts',
  needs: ['controller'],
  // The other generators of the pages need this one, so it refuses for all of them.
  when({ project }) {
    if (project.http === 'hono') return true;
    throw inputError(
      `The admin pages of the web template need Hono, and this project uses ${namesOf(project.http).pascal}.`,
      'Use --template api. Nothing was written.',
    );
  },
});

const pages = defineGenerator({
  name: 'pages',
  description: "Make the admin pages' routes",
  suffix: 'Pages',
  stub: 'admin/pages.ts.hbs',
  to: '~/src/admin/pages/{{path}}.ts',
  needs: ['views'],
});

/** What /admin serves by itself. */
const OWN_ROUTES = /^(sign-in|sign-out)(\/|$)/;

const menu = builtInGenerator({
  name: 'menu',
  description: 'Add the admin pages to the menu, which serves them',
  stub: 'admin/menu.ts.hbs',
  to: '~/src/admin/menu.ts',
  append: true,
  needs: ['pages'],
  async run(context, workspace, view) {
    const { files, project, resource } = context;
    if (OWN_ROUTES.test(resource.route)) {
      throw inputError(
        `The pages of ${resource.fullName} can't be at /admin/${resource.route}, which is for signing in and out.`,
        'Give it another --route.',
      );
    }
    const isFirst = !files.exists(locate('src/admin/app.ts', project));
    await context.render('admin/menu.ts.hbs');
    if (isFirst) await (await import('./mount-admin.js')).mountAdmin(workspace, view);
  },
});

const pageTest = defineGenerator({
  name: 'page-test',
  description: 'Make tests of the admin pages',
  suffix: 'PageTest',
  stub: 'admin/test.ts.hbs',
  to: '~/test/{{path}}.pages.test.ts',
  needs: ['migration', 'menu', 'factory'],
  needsOfRelated: ['factory'],
});

const generators = [views, pages, menu, pageTest];

const web = defineTemplate({
  name: 'web',
  description: 'All of api, and admin pages (Hono only)',
  extends: 'api',
  add: generators.map(({ name }) => name),
});

/** Server-rendered admin pages. They are registered for every framework, so that the others can refuse them. */
export const adminPages: Plugin = { generators, templates: [web] };
