import { cpSync } from 'node:fs';
import { join } from 'node:path';
import type { ESLint } from 'eslint';
import { createApp, repository, type App } from '../../support/app.js';

/** A copy of an existing app, with these files added. */
export async function existingApp(fixture: string, files: Record<string, string> = {}) {
  const app = await createApp();
  cpSync(join(repository, 'test/fixtures/existing', fixture), app.root, { recursive: true });
  for (const [path, text] of Object.entries(files)) app.write(path, text);
  return app;
}

export const biome = (app: App, ...args: string[]) =>
  app.node([join(repository, 'node_modules/@biomejs/biome/bin/biome'), ...args]);

/** What Biome reports, as "file rule". */
export async function biomeFindings(app: App, command: string, ...flags: string[]) {
  const { stdout, output } = await biome(
    app,
    command,
    '--reporter=github',
    '--max-diagnostics=none',
    ...flags,
    '.',
  );
  const found = [...stdout.matchAll(/^::\w+ title=(.*?),file=(.*?),/gm)];
  if (found.length === 0 && output.includes('×')) throw new Error(output);
  return found.map(([, rule, file = '']) => `${file.replace(`${app.root}/`, '')} ${rule}`);
}

/** What ESLint reports, as "file rule". */
export async function eslintFindings(app: App) {
  const program = join(repository, 'node_modules/eslint/bin/eslint.js');
  const { code, output } = await app.node([
    program,
    '--format=json',
    '--output-file=../found.json',
  ]);
  if (code > 1) throw new Error(output);
  const results = JSON.parse(app.read('../found.json')) as ESLint.LintResult[];
  return results.flatMap(({ filePath, messages }) =>
    messages.map(
      ({ ruleId, message }) => `${filePath.slice(app.root.length + 1)} ${ruleId ?? message}`,
    ),
  );
}
