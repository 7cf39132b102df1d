import { afterAll, beforeAll, expect, it } from 'vitest';
import type { App } from '../../support/app.js';
import { hasUrl, isAvailable } from '../../support/databases.js';
import { filesIn } from '../changing/project.js';
import { putToUse } from './in-use.js';
import { openReleased, resourceCommandsOf, type Released } from './released.js';

type Files = ReturnType<typeof filesIn>;

const migrationsIn = (files: Files) =>
  Object.entries(files).filter(([path]) => path.startsWith('drizzle/'));

function packagesIn(files: Files) {
  const { dependencies, devDependencies } = JSON.parse(files['package.json']!);
  return { dependencies, devDependencies };
}

/** The steps of one upgrade. Each goes on from the one before it. */
export function testUpgrade(project: Released) {
  const { database, model, edits, testRuns = [[]] } = project;
  let app: App;
  let observe: Awaited<ReturnType<typeof putToUse>>;
  let before: Awaited<ReturnType<typeof observe>>;

  beforeAll(async () => {
    app = await openReleased(project);
    if (!hasUrl(database)) return;
    observe = await putToUse(app, project);
    before = await observe();
  });
  afterAll(() => app.remove());

  it('regenerates with no new migration or package, and no file moved', async () => {
    const released = filesIn(app.root);
    await app.must('regenerate');

    const upgraded = filesIn(app.root);
    expect(migrationsIn(upgraded)).toEqual(migrationsIn(released));
    expect(packagesIn(upgraded)).toEqual(packagesIn(released));
    expect(Object.keys(released).filter((path) => !(path in upgraded))).toEqual([]);
    await app.must('regenerate', { check: true });
    await app.typecheck();
  });

  it('changes nothing when the commands that made it are run again', async () => {
    const commands = resourceCommandsOf(project);
    expect(commands).not.toEqual([]);
    for (const args of commands) {
      const { stdout } = await app.cli(...args, '--dry-run', '--json');
      const { error, changes } = JSON.parse(stdout);
      const changed = changes.filter(({ action }: { action: string }) => action !== 'unchanged');
      expect({ error, changed }, args.join(' ')).toEqual({ error: undefined, changed: [] });
    }
  });

  it("takes a new resource and a new field, and keeps the user's edits", async () => {
    const fields = `label,code:string(20):unique,subject:belongsTo:${model}`;
    await app.must('make:resource', { name: 'Bookmark', fields, softDeletes: true });
    await app.must('make:field', { name: model, fields: 'summary?:text' });

    for (const [path, text] of Object.entries(edits)) expect(app.read(path), path).toContain(text);
    await app.typecheck();
    await app.agreesWithDrizzleKit();
  });

  it.runIf(hasUrl(database))('migrates with every row kept, and answers as it did', async () => {
    await app.migrate();
    const filled = Object.values(before.rows).filter((rows) => rows.length > 0);
    expect(filled.length).toBeGreaterThan(2);
    expect(await observe()).toEqual(before);
  });

  it.runIf(isAvailable(database))("passes the generated tests and the user's", async () => {
    for (const args of testRuns) await app.test(...args);
  });
}
