import { expect, it, onTestFinished } from 'vitest';
import type { App } from '../../support/app.js';
import { biome, biomeFindings, existingApp } from './project.js';

const REVIEW = { name: 'Review', fields: 'title,writer:belongsTo' };

const SETTINGS = {
  'biome.jsonc': '// Ours.\n{ "extends": ["./shared.json"] }\n',
  'shared.json': JSON.stringify({
    javascript: { formatter: { quoteStyle: 'single', lineWidth: 90 } },
    linter: {
      rules: {
        style: { useBlockStatements: { level: 'error', fix: 'safe' }, noExportedImports: 'error' },
        performance: {
          useTopLevelRegex: 'error',
          noNamespaceImport: 'error',
          noBarrelFile: 'error',
        },
      },
    },
    overrides: [
      { includes: ['src/db.ts'], linter: { rules: { performance: { noNamespaceImport: 'off' } } } },
    ],
  }),
};

/** An existing app that passes its own Biome. */
async function appWith(files: Record<string, string>) {
  const app = await existingApp('hono-notes', files);
  onTestFinished(app.remove);
  await biome(app, 'check', '--write', '--unsafe', '.');
  expect(await biomeFindings(app, 'check')).toEqual([]);
  return app;
}

async function isQuiet(app: App) {
  expect(await biomeFindings(app, 'check')).toEqual([]);
  expect((await biome(app, 'check', '--write', '.')).output).toContain('No fixes applied');
  await app.must('regenerate', { check: true });
}

it('leaves Biome nothing to do after each change, and keeps an edit', async () => {
  const app = await appWith(SETTINGS);
  const schema = app.read('src/schema.ts');
  await app.must('init', { install: false });
  const { changes, notices } = await app.must('make:resource', REVIEW);
  await app.must('stub:publish', { stub: ['model'] });
  await isQuiet(app);
  expect(notices.join()).not.toContain('Biome');
  expect(app.exists('.prettierrc.json')).toBe(false);

  const model = changes.find(({ path }) => /models\/review/.test(path))!.path;
  app.edit(model, (text) => `${text}\nexport const MOST_REVIEWS = 5;\n`);
  await app.must('make:field', { name: 'Review', fields: 'stars?:integer' });
  await app.must('make:resource', { name: 'Award', fields: 'review:belongsTo' });
  await isQuiet(app);
  expect(app.read(model)).toContain('MOST_REVIEWS');
  await app.typecheck();
  await app.test('--config', 'vitest.api.config.mts', 'review');

  await app.must('undo');
  await app.must('destroy', { name: 'Review' }, { yes: true, force: true });
  await isQuiet(app);
  expect(app.read('src/schema.ts')).toBe(schema);
});

it("fixes our lines in a file of the user's, and none of theirs", async () => {
  const app = await appWith(SETTINGS);
  const untidy = 'export  let spaced   = 1\n';
  app.edit('src/app.ts', (text) => `${text}\n// Theirs.\n${untidy}`);

  await app.must('make:resource', REVIEW);

  expect(app.read('src/app.ts')).toContain(untidy);
  app.edit('src/app.ts', (text) => text.replace(`\n// Theirs.\n${untidy}`, ''));
  expect(await biomeFindings(app, 'check')).toEqual([]);
});

it('takes the fixes that the user ran on unformatted files for no edits', async () => {
  const app = await appWith(SETTINGS);
  await app.must('make:resource', { name: 'Award', fields: 'title' });
  await app.must('make:resource', REVIEW, { format: false });
  await biome(app, 'check', '--write', '.');

  await app.must('make:field', { name: 'Award', fields: 'year?:integer' });
  await app.must('destroy', { name: 'Review' }, { yes: true });

  await isQuiet(app);
});

it('follows a Biome that is only a package, and names a rule that it has no fix for', async () => {
  const app = await existingApp('hono-notes');
  onTestFinished(app.remove);
  app.edit('package.json', (text) =>
    text.replace('"scripts": {', '$&"format": "npx @biomejs/biome format",'),
  );
  await app.must('make:service', { name: 'Mail', methods: 'send' });
  expect(app.read('src/services/mail.ts')).toContain('\t\tconsole.info("');

  app.write('biome.json', '{ "linter": { "rules": { "suspicious": { "noConsole": "error" } } } }');
  const { notices } = await app.must('make:service', { name: 'Post', methods: 'send' });

  expect(notices.join()).toMatch(/Your Biome reports[^]*noConsole: src\/services\/post.ts:4/);
});
