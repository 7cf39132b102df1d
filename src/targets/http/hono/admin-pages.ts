import { locate } from '../../../core/conventions.js';
import { defineGenerator } from '../../../core/define.js';
import { inputError } from '../../../core/errors.js';
import { runOf } from '../../../pipeline/access.js';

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
      'The admin pages of the web template need Hono, and this project uses Express.',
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

const menu = defineGenerator({
  name: 'menu',
  description: 'Add the admin pages to the menu, which serves them',
  stub: 'admin/menu.ts.hbs',
  to: '~/src/admin/menu.ts',
  append: true,
  needs: ['pages'],
  async run(context) {
    const { files, project, resource } = context;
    if (OWN_ROUTES.test(resource.route)) {
      throw inputError(
        `The pages of ${resource.fullName} can't be at /admin/${resource.route}, which is for signing in and out.`,
        'Give it another --route.',
      );
    }
    const isFirst = !files.exists(locate('src/admin/app.ts', project));
    await context.render('admin/menu.ts.hbs');
    if (isFirst) await (await import('./mount-admin.js')).mountAdmin(runOf(context));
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

export const webGenerators = [views, pages, menu, pageTest];
