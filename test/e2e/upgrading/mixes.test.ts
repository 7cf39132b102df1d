import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { App } from '../../support/app.js';
import { openReleased, RELEASED, releasedProject, type Released } from './released.js';

// A user may hold any part of a project at its released text, while the rest moves on.

async function open(project: Released) {
  const app = await openReleased(project);
  onTestFinished(app.remove);
  return app;
}

const addResource = (app: App, { model }: Released) =>
  app.must('make:resource', {
    name: 'Bookmark',
    fields: `code:unique,subject:belongsTo:${model},labels:belongsToMany,notices:morphMany`,
    scope: app.exists('src/models/user.ts') ? 'user' : 'none',
    softDeletes: true,
  });

describe('published stubs', () => {
  const published = releasedProject('published');

  it.each([
    { kept: 'base', isKept: (name: string) => name === 'base' },
    { kept: 'resource', isKept: (name: string) => name !== 'base' },
    { kept: 'controller', isKept: (name: string) => name === 'controller.ts.hbs' },
    { kept: 'partial', isKept: (name: string) => name === 'partials' },
  ])("compile when only the $kept stubs are the release's", async ({ isKept }) => {
    const app = await open(published);
    for (const name of readdirSync(join(app.root, 'stubs'))) {
      if (isKept(name) || name === 'report.ts.hbs') continue;
      for (const folder of ['stubs', '.stubsmith/published'])
        rmSync(join(app.root, folder, name), { recursive: true });
    }
    await app.must('regenerate');
    await addResource(app, published);
    await app.typecheck();
  });

  it("take today's changes with --merge, and keep the user's edit", async () => {
    const app = await open(published);
    await app.must('stub:publish', { merge: true });
    await app.must('regenerate');
    expect(app.read('src/transformers/post.ts')).toContain('for our clients');
    await app.typecheck();
  });
});

it.each(RELEASED)('$name compiles with a new resource before any regenerate', async (project) => {
  const app = await open(project);
  await addResource(app, project);
  await app.typecheck();
});
