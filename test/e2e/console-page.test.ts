import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { accessibilityProblems, describeInBrowser, launchBrowser } from '../support/browser.js';
import { consoleProject, serveProject, TOKENS, type ServedProject } from '../support/console.js';

/** A folder to save a picture of each step in. */
const SCREENSHOTS = process.env.STUBSMITH_TEST_SCREENSHOTS;

const LOOKS = [
  ['dark', 390],
  ['light', 390],
  ['dark', 1440],
  ['light', 1440],
] as const;

describeInBrowser("the console's page", () => {
  const pageErrors: Error[] = [];
  let root: string;
  let served: ServedProject;
  let browser: Browser;
  let page: Page;

  beforeAll(async () => {
    root = consoleProject();
    [served, browser] = await Promise.all([serveProject(root), launchBrowser()]);
    page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => pageErrors.push(error));
  });

  afterAll(async () => {
    await Promise.all([browser.close(), served.stop()]);
    rmSync(root, { recursive: true });
  });

  async function expectSoundPage(step: string) {
    for (const [colorScheme, width] of LOOKS) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(
        width,
      );
      if (width > 1000) expect(await accessibilityProblems(page)).toEqual([]);
      if (SCREENSHOTS) {
        const path = join(SCREENSHOTS, `${step}-${colorScheme}-${width}.png`);
        await page.screenshot({ path, fullPage: width < 1000 });
      }
    }
    expect(pageErrors).toEqual([]);
  }

  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const link = (name: string) => page.getByRole('link', { name, exact: true });
  const stateIs = (state: string) => page.getByRole('status').getByText(state).waitFor();

  test('asks for a token, and takes the one in a link out of the address', async () => {
    await page.goto(served.url);
    await page.getByLabel('Token').fill('wrong');
    await button('Sign in').click();
    expect(await page.getByRole('alert').textContent()).toBe('The token is wrong.');
    await expectSoundPage('sign-in');

    await page.goto(`${served.url}/#token=${TOKENS.admin}`);
    await page.getByRole('heading', { name: 'make:resource' }).waitFor();
    expect(page.url()).not.toContain(TOKENS.admin);
  });

  test('previews a resource from the field editor, then applies it', async () => {
    await page.locator('#input-name').fill('Post');
    await page.getByLabel('Fields', { exact: true }).fill('title:strng');
    await page.getByRole('alert').getByText('strng').waitFor();
    expect(await button('Apply').isDisabled()).toBe(true);

    await page.getByLabel('Fields', { exact: true }).fill('title:string(80)');
    await page.getByLabel('Field 1 unique').check();
    await button('Add a field').click();
    await page.getByLabel('Field 2 name').fill('category');
    await page.getByLabel('Field 2 type').selectOption('belongsTo');
    await page
      .locator('.result:not([aria-busy])')
      .getByText('src/models/category.ts', { exact: true })
      .waitFor();
    await page.getByText('src/models/post.ts', { exact: true }).click();
    expect(await page.locator('details[open] .diff').textContent()).toContain('categoryId');
    expect(existsSync(join(root, 'src'))).toBe(false);
    await page.locator('details[open] .diff').scrollIntoViewIfNeeded();
    await expectSoundPage('preview');

    await button('Apply').click();
    await stateIs('succeeded');
    expect(readFileSync(join(root, 'src/models/post.ts'), 'utf8')).toContain('categoryId');
    await expectSoundPage('applied');
  });

  test("watches a project's command as text, and stops it", async () => {
    await link('job:wait').click();
    await button('Run').click();
    await page.getByRole('log').getByText('<b>waiting</b>').waitFor();
    await expectSoundPage('running');
    await button('Stop').click();
    await stateIs('stopped');
    expect(await button('Stop').count()).toBe(0);
  });

  test('the history shows both runs, and opens their output', async () => {
    await link('History').click();
    await page.getByRole('table').waitFor();
    expect(await page.locator('tbody tr').allTextContents()).toEqual([
      expect.stringMatching(/^stoppedjob:waitadmin.*143$/),
      expect.stringMatching(
        /^succeededmake:resource.*title:string\(80\):unique, category:belongsTo.*0$/,
      ),
    ]);
    await expectSoundPage('history');
    await page.getByRole('table').getByText('make:resource').click();
    await page.getByRole('log').getByText('src/models/post.ts').waitFor();
  });
});
