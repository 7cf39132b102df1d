import { describe, expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';

const POST = { name: 'Post', fields: 'title' };

describe('what built-in commands and generators get beyond the public API', () => {
  it("is not passed to the user's functions, whose second parameter may be their own", async () => {
    const counts: number[] = [];
    const run = (...given: unknown[]) => void counts.push(given.length);
    const project = memoryProject(
      {},
      { commands: [{ name: 'count', run }], generators: [{ name: 'note', subject: 'name', run }] },
    );
    await project.must('count');
    await project.must('make:note', { name: 'Post' });
    expect(counts).toEqual([1, 1]);
  });

  it('still reaches a built-in run function that a replacement inherits or calls', async () => {
    const project = memoryProject(
      {},
      {
        generators: [{ name: 'middleware', to: '~/src/hooks/{{path}}.ts' }],
        commands: [{ name: 'make:resource', run: ({ previous }) => previous() }],
      },
    );
    await project.must('make:resource', POST);
    await project.must('make:middleware', { name: 'Audit' });
    expect(project.read('src/middleware/index.ts')).toContain('../hooks/audit.js');
  });
});

it('reports the conflict when a command goes on to change the resource that met it', async () => {
  const project = memoryProject(
    {},
    {
      commands: [
        {
          name: 'both',
          effect: 'app',
          async run({ call }) {
            await call('make:resource', POST);
            await call('make:field', { name: 'Post', fields: 'views?:integer' });
          },
        },
      ],
    },
  );
  await project.must('init', { install: false });
  project.write('src/models/post.ts', '// mine\n');
  const before = project.snapshot();

  const { error } = await project.run('both');

  expect(error).toMatchObject({ code: 'conflict', message: expect.stringContaining('post.ts') });
  expect(project.snapshot()).toEqual(before);
});

describe('an HTTP framework that there is no target for', () => {
  it('is refused in the config, with the nearest name', async () => {
    const run = memoryProject({}, { project: { http: 'fastfy' } }).run('list');
    await expect(run).rejects.toMatchObject({
      message: 'config: project.http can\'t be "fastfy".',
      hint: 'Did you mean "fastify"?',
    });
  });

  it("is refused in the project's record, and nothing is written", async () => {
    const project = memoryProject();
    await project.must('init', { install: false });
    project.edit('.stubsmith/project.json', (text) => text.replace('"hono"', '"koa"'));
    const before = project.snapshot();

    const { error } = await project.run('make:resource', POST);

    expect(error).toMatchObject({
      code: 'damaged-record',
      message: expect.stringContaining('koa'),
    });
    expect(project.snapshot()).toEqual(before);
  });
});
