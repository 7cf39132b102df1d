import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';
import { typecheckPlugins } from './plugin-types.js';

const PACKAGE = 'stubsmith-plugin-handbook';
let app: App;

function installPacked() {
  const folder = join(app.root, 'node_modules', PACKAGE);
  mkdirSync(folder, { recursive: true });
  const source = JSON.stringify(join(repository, 'examples', PACKAGE));
  const tarball = execSync(`npm pack ${source} --silent --offline`, {
    cwd: folder,
    encoding: 'utf8',
  });
  execFileSync('tar', ['-xzf', tarball.trim(), '--strip-components=1'], { cwd: folder });
  app.edit('package.json', (text) =>
    text.replace('"devDependencies": {', `$&\n    "${PACKAGE}": "1.0.0",`),
  );
}

beforeAll(async () => {
  app = await createApp();
  await app.must('init', { install: false });
  installPacked();
  await app.must('make:field-type', { name: 'PostCode', extends: 'string(8)' });
  await app.must('make:field-type', { name: 'Email' });
  await app.must('make:printer', { name: 'Keys' });
  await app.must('make:printer', { name: 'Columns' });
  await app.must('make:generator', { name: 'Report' });
  await app.must('make:generator', { name: 'Export', custom: true });
  await app.must('make:generator', { name: 'Policy' });
  await app.must('make:template', { name: 'House', extends: 'documented', add: 'report,export' });
  await app.must('make:command', {
    name: 'SendDigest',
    signature: 'digest:send {user : Who} {--limit=5} {--dry}',
  });
  await app.must('make:command', { name: 'Tidy' });
  app.edit('stubs/report.ts.hbs', (text) => `${text}export const keys = [{{print "keys"}}];\n`);
  await app.must('make:resource', {
    name: 'Shop',
    fields: 'slug:slug:unique,zip:postCode,contact?:email',
    template: 'house',
  });
});
afterAll(() => app.remove());

it('made plugins and a packed package generate an app that works', async () => {
  expect(app.read('src/reports/shop.ts')).toContain("keys = ['slug', 'zip', 'contact']");
  expect(app.read('src/exports/shop.ts')).toContain('shopExport');
  expect(app.read('handbook/shop.md')).toMatch(
    /\| zip +\| postCode +\| yes +\|[^]*the backend team/,
  );
  await app.typecheck();
  await app.test();
  await app.checkFormat();
});

it('made plugins fit the public types', () =>
  typecheckPlugins(app, ['stubsmith', 'stubsmith.config.ts']));

it('making a plugin again changes nothing', async () => {
  const { changes } = await app.must('make:printer', { name: 'Columns' });
  expect(changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
});

it("a package's stub is listed, and published with its partial", async () => {
  expect((await app.must('stub:list')).items).toContainEqual(
    expect.objectContaining({ name: 'handbook.md.hbs', source: PACKAGE }),
  );
  await app.must('stub:publish', { stub: 'handbook' });
  expect(app.read('stubs/partials/contact.hbs')).toContain('Questions');
});

it('a made command has typed inputs, help and exit codes', async () => {
  expect((await app.cli('digest:send', 'ada', '--dry')).stdout).toMatch(/ada +5 +true/);
  expect((await app.cli('digest:send', '--help')).stdout).toMatch(/Who[^]*--limit/);
  expect(await app.cli('digest:send', 'ada', '--limit', 'x')).toMatchObject({ code: 2 });
  expect(await app.cli('digest:send')).toMatchObject({
    code: 2,
    output: expect.stringContaining('<user>'),
  });
});

it("a command can use the app's database, show progress and call other commands", async () => {
  await app.migrate();
  app.write(
    'stubsmith/commands/tidy.ts',
    `import { defineCommand } from 'stubsmith';
export const tidyCommand = defineCommand({
  name: 'tidy',
  async run({ call, print, progress }) {
    const { shopFactory } = await import('../../src/db/factories/index.js');
    const bar = progress('Shops', 1);
    print('shop ' + (await shopFactory.create()).id);
    bar.done();
    await call('make:enum', { name: 'Size' });
    return 0;
  },
});`,
  );
  expect(await app.cli('tidy')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('shop 1'),
  });
  expect(app.exists('src/enums/size.ts')).toBe(true);
});

it('a JavaScript config can take a made plugin', async () => {
  const other = await createApp();
  try {
    other.write('package.json', '{}');
    other.write('stubsmith.config.mjs', 'export default { variables: {} };\n');
    await other.must('make:command', { name: 'Greet' });
    expect((await other.cli('greet')).output).toContain('Greet has run.');
  } finally {
    await other.remove();
  }
});
