import { createRequire } from 'node:module';
import type { AxeResults } from 'axe-core';
import { chromium, type Browser, type Page } from 'playwright-core';
import { describe } from 'vitest';
import { chromiumPath } from './chromium.js';

/** A suite that needs a browser. Without one it is skipped, and says why. */
export function describeInBrowser(name: string, suite: () => void): void {
  if (chromiumPath) {
    describe(name, suite);
    return;
  }
  const reason = 'no Chromium on PATH or in STUBSMITH_TEST_CHROMIUM';
  console.warn(`Skipping "${name}": ${reason}.`);
  describe.skip(`${name} (${reason})`, suite);
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({ executablePath: chromiumPath });
}

/** What axe finds wrong with the page as it is now, one line for each element. */
export async function accessibilityProblems(page: Page): Promise<string[]> {
  const { source } = createRequire(import.meta.url)('axe-core') as { source: string };
  // Evaluated, not added as a script, which a page's content security policy would refuse.
  await page.evaluate(source);
  const { violations } = await page.evaluate<AxeResults>('axe.run()');
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
