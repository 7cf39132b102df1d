import { expect, it, onTestFinished } from 'vitest';
import { openReleased, RELEASED } from './released.js';

// A base file stays at its released text when the user's version wins a conflict, or when its
// stub was published. The files around it move on, and must not count on what it lacks.

/** The projects share many base files, and each change of one is tried once. */
const tried = new Set<string>();

it.each(RELEASED.filter(({ name }) => name !== 'published'))(
  '$name compiles when any one base file keeps its released text',
  { timeout: 1_200_000 },
  async (project) => {
    const app = await openReleased(project);
    onTestFinished(app.remove);
    const released = Object.keys(JSON.parse(app.read('.stubsmith/project.json')).files)
      .filter((path) => path.endsWith('.ts') && app.exists(path))
      .map((path) => ({ path, before: app.read(path) }));
    await app.must('regenerate');
    const changed = released
      .map((file) => ({ ...file, after: app.read(file.path) }))
      .filter(({ before, after }) => before !== after);
    expect(changed).not.toEqual([]);

    const failures: Record<string, string> = {};
    for (const { path, before, after } of changed) {
      if (tried.has(before + after)) continue;
      tried.add(before + after);
      app.write(path, before);
      await app.must('regenerate');
      expect(app.read(path), path).toBe(before);
      await app.typecheck().catch((error: Error) => (failures[path] = error.message));
      app.write(path, after);
    }
    expect(failures).toEqual({});
  },
);
