import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { Command } from '../../../src/core/plugins.js';
import { Tree } from '../../../src/tree/tree.js';
import { memoryProject, type MemoryProject } from '../../support/in-memory.js';

const projectWith = (name: string, run: Command['run']): MemoryProject =>
  memoryProject({}, { commands: [{ name, effect: 'app', run }] });

describe("a command of the user's that calls others", () => {
  it('still lists the outdated files when it fails in its own way after --check', async () => {
    const project = projectWith('regenerate', ({ previous }) => previous().catch(() => 3));
    await project.must('make:model', { name: 'Post' });
    project.write('stubs/model.ts.hbs', '// another model\n');

    const { exitCode, changes } = await project.run('regenerate', { check: true });

    expect(exitCode).toBe(3);
    expect(changes).toMatchObject([{ path: 'src/models/post.ts', action: 'update' }]);
  });

  it('is told of a missing file that the code of an earlier call imports', async () => {
    const project = projectWith('both', async ({ call }) => {
      await call('make:seeder', { name: 'Demo', model: 'Post' });
      await call('make:model', { name: 'Tag' });
    });
    await project.must('make:factory', { name: 'Post' });
    project.vol.unlinkSync('/app/src/db/factories/post.ts');

    const { notices } = await project.must('both');

    expect(notices).toContainEqual(
      expect.stringContaining('Generated code imports src/db/factories/post.ts, which is gone.'),
    );
  });

  it('searches for moved files once, however many generators it runs alone', async () => {
    const project = projectWith('events', async ({ call }) => {
      for (const name of ['Paid', 'Packed', 'Shipped']) await call('make:event', { name });
    });
    await project.must('make:model', { name: 'Post' });
    const exists = vi.spyOn(Tree.prototype, 'exists');
    onTestFinished(() => exists.mockRestore());

    await project.must('events');

    expect(exists.mock.calls.filter(([path]) => path === 'src/models/post.ts')).toHaveLength(1);
  });
});
