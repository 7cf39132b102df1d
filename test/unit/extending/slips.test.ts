import { expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { projectOf } from '../changing/project.js';

it.each<[() => number | void, number]>([
  [() => 0, 0],
  [() => 75, 75],
  [() => 256, 1],
  [() => void (process.exitCode = 3), 3],
])('passes on the exit code of a command: %s', async (run, exitCode) => {
  const project = projectOf({}, { commands: [{ name: 'job', run }] });

  expect(await project.run('job')).toMatchObject({ ok: exitCode === 0, exitCode });
});

it.each<[string, Config]>([
  ['make:loop', { generators: [{ name: 'loop', run: ({ call }) => call('loop') }] }],
  ['loop', { commands: [{ name: 'loop', run: ({ call }) => call('loop') }] }],
  ['loop', { commands: [{ name: 'loop', effect: 'app', run: ({ call }) => call('loop') }] }],
])('stops %s when it calls itself', async (command, config) => {
  const inputs = command === 'loop' ? {} : { name: 'A' };

  expect(await projectOf({}, config).fails(command, inputs)).toContain(
    '"loop" is called in a circle',
  );
});

it('refuses two generators with one file, with --force too', async () => {
  const project = projectOf({}, { destinations: { controller: 'src/models/{{path}}.ts' } });

  expect(await project.fails('make:resource', { name: 'Post' }, { force: true })).toContain(
    '"model" and "controller" would both write src/models/post.ts',
  );
});

it('writes a plugin that it cannot register, and prints the lines to add', async () => {
  const config = 'const base = { printers: [] };\nexport default { ...base };\n';
  const project = projectOf({ 'stubsmith.config.ts': config }, {});

  const { notices } = await project.must('make:printer', { name: 'Foo' });

  expect(notices.join()).toMatch(/not registered yet[^]*printers\/foo/);
  expect(project.exists('stubsmith/printers/foo.ts')).toBe(true);
  expect(project.read('stubsmith.config.ts')).toBe(config);
});

it('takes a misspelt event for a slip, not for a new one', async () => {
  const project = projectOf();
  await project.must('init', { install: false });
  await project.must('make:event', { name: 'OrderShipped' });

  expect(await project.fails('make:listener', { name: 'Mail', event: 'OrderShiped' })).toContain(
    'Did you mean "OrderShipped"?',
  );
});

it('says to enter the new folder before installing', async () => {
  const { nextSteps } = await projectOf().must('init', { dir: 'shop', install: false });

  expect(nextSteps.slice(0, 2)).toEqual(['cd shop', 'npm install']);
});
