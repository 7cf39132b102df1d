import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LATER_BASE_FILES } from '../../../src/pipeline/base/later-files.js';

/** The paths of the base files that the stubs in a folder write. */
function baseFilesIn(folder: string) {
  const stubs = readdirSync(new URL(folder, import.meta.url), { recursive: true }).map(String);
  return stubs.flatMap((stub) => /(?:src|test)\/.*\.ts(?=\.hbs$)/.exec(stub)?.[0] ?? []);
}

it('knows each base file that the release lacked, so that none collides with a file of the user', () => {
  const released = baseFilesIn('../../fixtures/released-0.1/published/stubs/base');
  // Only an adopted app has this one, and the published stubs are those of a new app.
  released.push('test/support/throwaway.ts');
  const later = baseFilesIn('../../../templates/base').filter((path) => !released.includes(path));
  expect([...new Set(later)].sort()).toEqual(LATER_BASE_FILES.toSorted());
});
