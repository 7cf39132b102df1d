import { randomBytes } from 'node:crypto';
import { failure, inputError } from '../core/errors.js';
import type { Session } from '../runner/session.js';
import { mayRun } from './access.js';
import { TOKEN_VARIABLE } from './child.js';
import { accountsOf, Gate } from './gate.js';
import { Runs } from './runs.js';
import { consoleServer, listen } from './server.js';
import { readSettings } from './settings.js';

const SHORT_TOKEN = 16;

/** Runs the console until the process is told to end. */
export async function serve(
  session: Session,
  inputs: { port: number; token?: string },
  log: (text: string) => void,
): Promise<void> {
  const { port } = inputs;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw inputError('--port must be a whole number from 0 to 65535.');
  }
  const settings = readSettings(session.config.console);
  if (process.env.NODE_ENV === 'production' && !settings.allowProduction) {
    throw failure(
      'production',
      'The console runs code, so it does not start with NODE_ENV=production.',
      'To start it all the same, set console.allowProduction in the config.',
    );
  }

  const given = inputs.token || process.env[TOKEN_VARIABLE];
  const token = given || randomBytes(24).toString('hex');
  const catalogue = { commands: session.commands(), fieldTypes: session.fieldTypes() };
  const signalled = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, resolve);
  });
  const accounts = accountsOf(token, settings.tokens);
  const tokens = accounts.map((account) => account.token);
  const runs = new Runs({ root: session.root, settings, catalogue, tokens, log });
  const server = consoleServer(new Gate(accounts, settings), runs);
  const url = await listen(server, settings.host, port);

  const admin = { name: 'admin', roles: ['admin'] };
  const allowed = catalogue.commands.filter((command) => mayRun(admin, command, settings));
  const lines = [
    `Project: ${session.root}`,
    `The console is at ${url}${given ? '' : `/#token=${token}`}`,
    !given && `Token: ${token}`,
    token.length < SHORT_TOKEN && 'That token is short enough to guess. Use 16 characters or more.',
    `${allowed.length} of ${catalogue.commands.length} commands are allowed; console.allow in the config adds others.`,
    'Press Ctrl-C to stop.',
  ];
  log(lines.filter(Boolean).join('\n'));

  await signalled;
  server.close();
  await runs.close();
  server.closeAllConnections();
}
