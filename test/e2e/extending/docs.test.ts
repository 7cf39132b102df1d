import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, repository } from '../../support/app.js';
import { typecheckPlugins } from './plugin-types.js';

/** In a section, titled blocks before the commands are its files, and those after are results. */
function examplesIn(page: string) {
  const sections = readFileSync(join(repository, 'docs', page), 'utf8').split(/^#+ (?=.*\n\n)/m);
  return sections.flatMap((section) => {
    const blocks = [...section.matchAll(/^```(\w+)(?: title="(.*)")?\n([^]*?)^```$/gm)].map(
      ([, language, title, text]) => ({ language, title: title!, text: text! }),
    );
    const at = blocks.findIndex(({ language }) => language === 'sh');
    if (at === -1) return [];
    const titled = (some: typeof blocks) => some.filter(({ title }) => title !== undefined);
    return {
      heading: section.slice(0, section.indexOf('\n')),
      files: titled(blocks.slice(0, at)),
      commands: blocks[at]!.text.trim().split('\n'),
      results: titled(blocks.slice(at)),
    };
  });
}

const wordsOf = (line: string) =>
  line.match(/(?:[^\s"]|"[^"]*")+/g)!.map((word) => word.replaceAll('"', ''));
const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();
const examples = ['stubs.md', 'plugins.md'].flatMap(examplesIn);

async function follow({ files, commands, results }: (typeof examples)[number]) {
  const app = await createApp();
  onTestFinished(() => app.remove());
  app.write('package.json', '{ "name": "app", "type": "module" }\n');
  for (const { title, text } of files) app.write(title, text);
  if (commands.some((line) => line.startsWith('node '))) {
    mkdirSync(join(app.root, 'node_modules'));
    symlinkSync(repository, join(app.root, 'node_modules/stubsmith'), 'junction');
  } else {
    await app.must('init', { install: false }, { format: false });
  }

  let output = '';
  for (const [program, ...args] of commands.map(wordsOf)) {
    const outcome = await (program === 'node' ? app.node(args) : app.cli(...args));
    expect(outcome.code, outcome.output).toBe(0);
    output += outcome.stdout;
  }
  for (const { title, text } of results) {
    expect(squeeze(title === 'output' ? output : app.read(title))).toContain(squeeze(text));
  }
  return app;
}

const isConfig = ({ heading }: { heading: string }) => heading === 'The config';

it.each(examples.filter((example) => !isConfig(example)))(
  'the example under $heading works',
  async (example) => {
    await follow(example);
  },
);

it('the example config gives an app that checks phone numbers', async () => {
  const app = await follow(examples.find(isConfig)!);
  await app.typecheck();
  await app.migrate();
  await app.test();

  const url = `${await app.serve()}/api/contacts`;
  const post = async (mobile: string) => {
    const body = JSON.stringify({ fullName: 'Ada', mobile });
    return (
      await fetch(url, { method: 'POST', body, headers: { 'content-type': 'application/json' } })
    ).status;
  };
  expect([await post('+441234567890'), await post('12345')]).toEqual([201, 422]);

  const configs = examples
    .flatMap(({ files }) => files)
    .filter(({ title }) => title.endsWith('.config.ts'));
  configs.forEach(({ text }, index) => app.write(`configs/${index}.ts`, text));
  await typecheckPlugins(app, ['configs']);
});
