import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import type { AxeResults } from 'axe-core';
import { chromium, type Browser, type Page } from 'playwright-core';
import { describe } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe'];

const executablePath =
  process.env.STUBSMITH_TEST_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** A suite that needs a browser. Without one it is skipped, and says why. */
export function describeInBrowser(name: string, suite: () => void): void {
  if (executablePath) {
    describe(name, suite);
    return;
  }
  const reason = 'no Chromium on PATH or in STUBSMITH_TEST_CHROMIUM';
  console.warn(`Skipping "${name}": ${reason}.`);
  describe.skip(`${name} (${reason})`, suite);
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath });
}

/** What axe finds wrong with the page as it is now, one line for each element. */
export async function accessibilityProblems(page: Page): Promise<string[]> {
  const { source } = createRequire(import.meta.url)('axe-core') as { source: string };
  // Evaluated, not added as a script, which a page's content security policy would refuse.
  await page.evaluate(source);
  const { violations } = await page.evaluate<AxeResults>('axe.run()');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
