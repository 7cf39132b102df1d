import { expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';
import { releasedFiles } from '../../support/released-files.js';

function released(name: string) {
  const files = releasedFiles(name);
  delete files['stubsmith.config.ts'];
  return memoryProject(files);
}

it.each(['express', 'adopted'])(
  "keeps the user's file that has a new base file's name, in the released project %s",
  async (name) => {
    const project = released(name);
    const mine = 'export const mine = 1;\n';
    project.write('src/log-error.ts', mine);
    const { notices } = await project.must('regenerate', {}, { format: true });

    expect(notices).toContain(
      'src/log-error.ts is yours, so ours of that name goes to src/api-log-error.ts.',
    );
    expect(project.read('src/log-error.ts')).toBe(mine);
    expect(project.read('src/api-log-error.ts')).toContain('export function logError');
    expect(project.read('src/http/problem.ts')).toContain("'../api-log-error.js'");
    await project.must('regenerate', { check: true }, { format: true });
  },
);
