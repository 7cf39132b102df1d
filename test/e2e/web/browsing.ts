import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import type { App } from '../../support/app.js';
import { accessibilityProblems, describeInBrowser, launchBrowser } from '../../support/browser.js';
import { FIXTURE } from './project.js';

/** A folder to save a picture of each step in. */
const SCREENSHOTS = process.env.STUBSMITH_TEST_SCREENSHOTS;

const WIDE = { colorScheme: 'light', width: 1280 } as const;
const NARROW = { colorScheme: 'dark', width: 375 } as const;

export function describeBrowsing(appOf: () => App): void {
  describeInBrowser('the admin pages in a browser', () => {
    const refusals: string[] = [];
    let browser: Browser;
    let page: Page;
    let token: string;

    beforeAll(async () => {
      const app = appOf();
      await app.migrate();
      app.write('rows.ts', readFileSync(join(FIXTURE, 'browsing-rows.ts'), 'utf8'));
      token = (await app.script('rows.ts')).trim();
      browser = await launchBrowser();
      const baseURL = await app.serve({ TZ: 'Pacific/Auckland' });
      page = await browser.newPage({ baseURL, timezoneId: 'America/Lima' });
      page.setDefaultTimeout(60_000);
      page.on('console', (message) => {
        if (message.text().includes('Content Security Policy')) refusals.push(message.text());
      });
    });
    afterAll(() => browser.close());

    /** The page needs no script, fits the window, and axe finds nothing. */
    async function expectSoundPage(step: string, ...looks: (typeof WIDE | typeof NARROW)[]) {
      expect(await page.locator('script').count()).toBe(0);
      expect(refusals).toEqual([]);
      for (const look of [NARROW, WIDE]) {
        const { colorScheme, width } = look;
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize({ width, height: 800 });
        expect(await page.evaluate('document.documentElement.scrollWidth'), step).toBe(width);
        if (SCREENSHOTS) {
          const path = join(SCREENSHOTS, `admin-${step}-${width}.png`);
          await page.screenshot({ path, fullPage: true, caret: 'initial' });
        }
        if (looks.includes(look)) expect(await accessibilityProblems(page), step).toEqual([]);
      }
      // axe fetches the stylesheet, which the policy refuses.
      refusals.length = 0;
    }

    async function follow(action: Promise<unknown>) {
      await Promise.all([page.waitForEvent('load'), action]);
    }
    const named = (name: string) => ({ name, exact: true });
    const press = (name: string) => follow(page.getByRole('button', named(name)).click());
    const open = (name: string) => follow(page.getByRole('link', named(name)).first().click());
    const field = (label: string) => page.getByLabel(label, { exact: true });
    const message = async () => (await page.getByRole('status').innerText()).trim();

    it('goes from the menu through a failed form to a new row', async () => {
      await page.goto('/admin');
      await expectSoundPage('home', WIDE);
      await open('Posts');
      await expectSoundPage('empty', NARROW);
      await open('New post');
      await page.getByRole('group', named('Tags')).getByLabel('Blue').check();
      await press('Create post');
      expect(await page.locator('.error').allInnerTexts()).toEqual(['Required', 'Required']);
      await expectSoundPage('invalid', WIDE, NARROW);

      await field('Title').fill('A week in Lisbon');
      await field('Search for category').fill('trav');
      await follow(field('Search for category').press('Enter'));
      await expectSoundPage('choosing', WIDE);
      await field('Category').selectOption({ label: 'Travel' });
      await follow(field('Title').press('Enter'));

      expect(await message()).toBe('Created post “A week in Lisbon”.');
      expect(await page.locator('dd a').allInnerTexts()).toEqual(['Travel', 'Blue']);
      await expectSoundPage('created', WIDE);
    });

    it('edits one field of a row with every type, and changes no other', async () => {
      const stored = async () => (await appOf().db!.query('select * from samples where id = 1'))[0];
      const before = await stored();
      await page.goto('/admin/samples/1/edit');
      await expectSoundPage('edit', WIDE);

      await field('Count').fill('12');
      await press('Save changes');

      expect(await message()).toBe('Saved sample “two lines”.');
      expect(await stored()).toEqual({ ...before, count: 12, updated_at: expect.anything() });
      await expectSoundPage('details', NARROW);
    });

    it('sorts, pages and searches', async () => {
      await open('Samples');
      await open('Title');
      await expectSoundPage('list', WIDE, NARROW);
      await open('Next');
      expect(await page.locator('tbody tr').count()).toBe(5);

      await field('Search samples').fill('and cr');
      await press('Search');
      expect(await page.locator('tbody td:first-child').allInnerTexts()).toEqual(['two lines']);
    });

    it('explains a blocked delete, and deletes what was in the way', async () => {
      await page.goto('/admin/categories?q=travel');
      await open('Travel');
      await open('Delete');
      await press('Delete category');
      expect(await page.getByRole('alert').innerText()).toContain('still needed by posts');
      await expectSoundPage('blocked', WIDE);

      await page.goto('/admin/posts/1/delete');
      await press('Delete post');
      expect(await message()).toBe('Deleted post “A week in Lisbon”.');
      await page.goto('/admin/posts/1');
      await expectSoundPage('missing', NARROW);
    });

    it('signs in, undoes a soft delete, and signs out', async () => {
      await open('Notes');
      await expectSoundPage('sign-in', WIDE);
      await field('Token').fill(token);
      await press('Sign in');
      await open('Shopping list');
      await open('Delete');
      await press('Delete note');
      await expectSoundPage('undo', NARROW);
      await press('Undo');
      expect(await message()).toBe('Restored note “Shopping list”.');

      await press('Sign out');
      await open('Notes');
      expect(page.url()).toContain('/admin/sign-in');
    });
  });
}
