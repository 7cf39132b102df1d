import { afterAll, beforeAll, describe, expect } from 'vitest';
import { httpTargets } from '../../src/targets/http/index.js';
import { createApp, type App } from '../support/app.js';
import { itWorks } from './suite.js';

describe.each(httpTargets.slice(1))("the README's command on $name", ({ name }) => {
  let app: App;
  beforeAll(async () => {
    app = await createApp();
    for (const words of [
      ['init', '--http', name, '--no-install'],
      ['make:resource', 'Post', '--fields=title:string,category:belongsTo'],
    ]) {
      const { code, output } = await app.cli(...words);
      expect(code, output).toBe(0);
    }
  });
  afterAll(() => app.remove());

  itWorks(() => app);
});
