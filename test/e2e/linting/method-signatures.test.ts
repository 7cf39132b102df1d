import { expect, it, onTestFinished } from 'vitest';
import { existingApp } from './project.js';

const CONFIG = `import tseslint from 'typescript-eslint'

export default tseslint.config(tseslint.configs.base, {
  files: ['**/*.ts'],
  rules: { '@typescript-eslint/method-signature-style': 'error' },
})
`;

const DRAFT = `models:
  Shop:
    manager?: belongsTo:Clerk
    tags: belongsToMany
    clerks: hasMany
    $options: { template: web, softDeletes: true }
  Clerk:
    shop: belongsTo
`;

// TypeScript checks the parameters of a property more strictly than those of a method.
it('compiles after a linter has turned method signatures into properties', async () => {
  const app = await existingApp('hono-notes', { 'eslint.config.mjs': CONFIG, 'draft.yaml': DRAFT });
  onTestFinished(app.remove);
  await app.must('init', { install: false });

  await app.must('build', {}, { yes: true });

  expect(app.read('src/api/db.ts')).toContain('toJson: (row');
  await app.typecheck();
});
