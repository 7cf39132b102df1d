import { defineCommand } from '../core/define.js';
import type { Command } from '../core/plugins.js';
import type { Session } from '../runner/session.js';

/** Only the declaration: the console itself is loaded when this runs. */
export function serveCommand(session: () => Session): Command {
  return defineCommand({
    name: 'serve',
    description: 'Start the console: a web page and HTTP API for these commands',
    group: 'Project',
    examples: ['stubsmith serve', 'stubsmith serve --port 8080'],
    inputs: {
      port: { type: 'number', default: 4780, description: 'The port; 0 takes any free one' },
      token: {
        format: 'secret',
        description: 'The admin token (default: STUBSMITH_CONSOLE_TOKEN, or a random one)',
      },
    },
    async run({ inputs, print }) {
      const { serve } = await import('./serve.js');
      await serve(session(), inputs, print);
    },
  });
}
