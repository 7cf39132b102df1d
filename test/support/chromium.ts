import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome', 'chrome.exe'];

const onPath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)));

const given = process.env.STUBSMITH_TEST_CHROMIUM;

export const chromiumPath = (given ? [given] : onPath).find((path) => existsSync(path));
