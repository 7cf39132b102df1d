import { defineGenerator } from '../../core/api.js';
import { prepareList } from './lists.js';

export const PROVIDERS = 'src/providers/index.ts';

export function prepareProviders(context: Parameters<typeof prepareList>[0]): void {
  prepareList(context, PROVIDERS, 'Import it at start-up, and call each function that it exports.');
}

export const provider = defineGenerator({
  name: 'provider',
  description: 'Make a function that runs at start-up',
  examples: ['stubsmith make:provider Mail'],
  subject: 'name',
  suffix: 'Provider',
  to: '~/src/providers/{{path}}.ts',
  exportFrom: `~/${PROVIDERS}`,
  async run(context) {
    prepareProviders(context);
    await context.render('provider.ts.hbs');
  },
});
