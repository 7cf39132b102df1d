import { describe, expect, it } from 'vitest';
import { code, defineGenerator, inputError, type Generator } from '../../../src/index.js';
import { createTestProject } from '../../../src/testing.js';

const projectWith = (generators: Generator[], files = {}) =>
  createTestProject({ config: { generators }, files });
const unformatted = { format: false };

describe('a custom generator', () => {
  const inner = defineGenerator({
    name: 'inner',
    run: ({ create, name }) => create(`${name.kebab}.txt`, 'inner\n'),
  });
  const outer = defineGenerator({
    name: 'outer',
    when: ({ name }) => name.pascal !== 'Skipped',
    async run({ call, files, edit, addToList, afterWrite, name }) {
      await call('inner');
      edit('log.txt', (text) => `${text}saw ${files.read(`${name.kebab}.txt`)}`);
      await addToList('all.ts', { variable: 'all' }, code('a', { '/lib/a.ts': ['a'] }));
      afterWrite('ruff', ['format', name.kebab]);
      if (name.pascal === 'Bad') throw inputError('Not that one.');
    },
  });
  const files = { 'log.txt': 'start\r\n', 'all.ts': 'export const all = [];\n' };

  it('calls another, sees its files, edits files and queues a program', async () => {
    const project = projectWith([inner, outer], files);
    const { queued } = await project.run('make:outer', { name: 'Post' });
    expect(project.read('log.txt')).toBe('start\r\nsaw inner\r\n');
    expect(project.read('all.ts')).toMatch(
      /import \{ a \} from '.\/lib\/a.js';\s+export const all = \[a\];/,
    );
    expect(queued).toEqual([['ruff', 'format', 'post']]);
  });

  it.each([
    ['skips itself', 'Skipped', {}, 0],
    ['is a dry run', 'Post', { dryRun: true }, 0],
    ['fails', 'Bad', {}, 2],
  ])('writes and queues nothing when it %s', async (_, name, flags, exitCode) => {
    const project = projectWith([inner, outer], files);
    expect(await project.run('make:outer', { name }, flags)).toMatchObject({
      exitCode,
      queued: [],
    });
    expect(project.files()).toEqual(files);
  });

  it('can call the built-in one that it replaces', async () => {
    const project = projectWith([
      {
        name: 'enum',
        async run({ previous, append, destination }) {
          await previous();
          await append('enums.txt', destination!);
        },
      },
    ]);
    await project.run('make:enum', { name: 'Size', values: ['small'] }, unformatted);
    expect(project.read('src/enums/size.ts')).toContain("Small: 'small'");
    expect(project.read('enums.txt')).toBe('src/enums/size.ts\n');
  });
});

it('the harness takes a folder of stubs, and reports a wrong config in the result', async () => {
  const stubs = new URL('../../../examples/stubsmith-plugin-handbook/stubs', import.meta.url);
  const project = createTestProject({ stubs, config: { defaults: { template: 'apj' } } });
  expect(project.read('stubs/partials/contact.hbs')).toContain('Questions');
  expect((await project.run('list')).error?.hint).toBe('Did you mean "api"?');
});

it.each([
  ['make:field-type', { name: 'Phone', extends: 'strng(9)' }, 'Did you mean "string"?'],
  ['make:field-type', { name: 'BelongsTo' }, 'another name'],
  ['make:template', { name: 'Mine', add: 'seedr' }, 'Did you mean "seeder"?'],
  ['make:generator', { name: 'Resource' }, 'another name'],
  ['make:generator', { name: 'Mine' }, 'Edit that one'],
  ['make:command', { name: 'List' }, 'app:list'],
])('%s refuses %j', async (command, inputs, hint) => {
  const project = projectWith([{ name: 'mine', stub: 'mine.hbs' }]);
  const { exitCode, error } = await project.run(command, inputs);
  expect([exitCode, error?.hint]).toEqual([2, expect.stringContaining(hint)]);
  expect(project.files()).toEqual({});
});
