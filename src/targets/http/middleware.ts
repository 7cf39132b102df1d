import { imported } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import { namesOf } from '../../core/names.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { prepareList } from '../../plugins/generators/lists.js';

const LIST = 'src/middleware/index.ts';
const HOW_TO_USE = 'Mount its `middleware` in your app, before the routes.';

export const middleware = builtInGenerator({
  name: 'middleware',
  description: 'Make a middleware, and run it before the routes',
  examples: [
    'stubsmith make:middleware LogRequests',
    'stubsmith make:middleware Audit --prefix /api/admin',
  ],
  subject: 'name',
  suffix: 'Middleware',
  to: '~/src/middleware/{{path}}.ts',
  inputs: { prefix: { description: 'Run it only for this path and those below it' } },
  async run(context, { project }) {
    const prefix = context.inputs.prefix?.replace(/^\/?/, '/').replace(/\/\*?$/, '');
    if (prefix !== undefined && !/^(\/:?[\w.~-]+)*$/.test(prefix)) {
      throw inputError(`--prefix can't be "${prefix}".`, 'Give a path such as /api/admin.');
    }
    (await import('./recognise.js')).refuseOtherServer(project);
    const { advice } = project.http;
    const isInUse = /^middleware\./m.test(context.files.read(locate(LIST, context.project)) ?? '');
    if (!isInUse) prepareList(context, LIST, advice?.howToUseMiddleware ?? HOW_TO_USE);
    await context.render('middleware.ts.hbs');

    const name = `${namesOf(context.fullName).camel}Middleware`;
    const handler = imported(name, `/${context.destination}`);
    await context.append(`~/${LIST}`, project.http.addMiddleware(handler, prefix));
  },
});
