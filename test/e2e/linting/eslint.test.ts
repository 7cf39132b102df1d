import { expect, it, onTestFinished } from 'vitest';
import { eslintFindings, existingApp } from './project.js';

const configWith = (rules: object, parserOptions = {}) => `import tseslint from 'typescript-eslint'

console.log('A config may print.')

export default tseslint.config(
  tseslint.configs.base,
  { files: ['**/*.ts', '**/*.mts'], rules: ${JSON.stringify(rules)} },
  { files: ['**/*.ts', '**/*.mts'], languageOptions: { parserOptions: ${JSON.stringify(parserOptions)} } },
)
`;

async function appWith(config: string) {
  const app = await existingApp('hono-notes', { 'eslint.config.mjs': config });
  onTestFinished(app.remove);
  return app;
}

it("gives what it writes the fixes of the project's rules, also in a dry run", async () => {
  const rules = {
    curly: 'error',
    '@typescript-eslint/array-type': ['error', { default: 'generic' }],
  };
  const app = await appWith(configWith(rules));
  const before = await eslintFindings(app);
  const review = { name: 'Review', fields: 'title,writer:belongsTo' };
  await app.must('init', { install: false });

  const planned = await app.must('make:resource', review, { dryRun: true });
  const { notices } = await app.must('make:resource', review);

  expect(await eslintFindings(app)).toEqual(before);
  expect(notices.join()).not.toContain('ESLint');
  const code = planned.changes.filter(({ path, after }) => after && path.endsWith('.ts'));
  for (const { path, after } of code) expect(app.read(path), path).toBe(after);
  await app.must('regenerate', { check: true });
  await app.must('destroy', { name: 'Review' }, { yes: true });
});

it('lets a rule find the modules that are not written yet', async () => {
  const app = await appWith(`import fs from 'node:fs'
import tseslint from 'typescript-eslint'

const mark = (context) => ({
  ImportDeclaration(node) {
    const name = node.source.value
    if (!name.startsWith('@/') || context.sourceCode.getCommentsInside(node).length > 0) return
    const file = name.replace('@', process.cwd() + '/src').replace(/(\\.js)?$/, '.ts')
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) return
    const fix = (fixer) => fixer.insertTextBefore(node.source, '/* ours */ ')
    context.report({ node, message: 'Mark it.', fix })
  },
})

export default tseslint.config(tseslint.configs.base, {
  files: ['**/*.ts'],
  plugins: { own: { rules: { mark: { meta: { fixable: 'code' }, create: mark } } } },
  rules: { 'own/mark': 'error' },
})
`);
  await app.must('init', { install: false });
  const alias = "imports: { alias: { prefix: '@/', folder: 'src' },";
  app.write('stubsmith.config.ts', app.read('stubsmith.config.ts').replace('imports: {', alias));

  const { changes } = await app.must('make:model', { name: 'Review', fields: 'title' });

  expect(changes.map(({ after }) => after).join()).toMatch(/ours \*\/ .@\/.*columns/);
  expect((await eslintFindings(app)).filter((one) => one.includes('own/mark'))).toEqual([]);
});

it('fixes with a config that needs types, and names what is left', async () => {
  const rules = {
    '@typescript-eslint/no-floating-promises': 'error',
    '@typescript-eslint/dot-notation': 'error',
    '@typescript-eslint/array-type': ['error', { default: 'generic' }],
    '@typescript-eslint/class-methods-use-this': 'error',
  };
  const app = await appWith(configWith(rules, { projectService: true }));
  await app.must('init', { install: false });
  await app.must('make:repository', { name: 'Cache' });

  const { stdout } = await app.cli('make:service', 'Mail', '--methods', 'send', '--json');

  expect(app.read('src/repositories/cache.ts')).toContain('Promise<Array<CacheEntry>>');
  expect(JSON.parse(stdout).notices.join()).toContain(
    'class-methods-use-this: src/services/mail.ts:3',
  );
  expect((await eslintFindings(app)).join()).not.toContain('stubsmith.config.ts');
});

it('reports nothing that a run of their own would not, where the parser reads a project once', async () => {
  const rules = { '@typescript-eslint/no-unsafe-call': 'error', curly: 'error' };
  const app = await appWith(configWith(rules, { project: './tsconfig.json' }));
  await app.must('init', { install: false });

  const { notices } = await app.must('make:model', { name: 'Review', fields: 'title' });

  expect(notices.join()).not.toContain('ESLint');
  expect((await eslintFindings(app)).join()).not.toMatch(/review|columns/);
});

it('leaves no empty line where a fix takes a name out of an import', async () => {
  const app = await appWith(`import tseslint from 'typescript-eslint'

const create = (context) => ({
  'ImportSpecifier[imported.name="AppEnv"][importKind="type"]'(node) {
    const end = context.sourceCode.getTokenAfter(node).range[1]
    const fix = (fixer) => [
      fixer.removeRange([node.range[0], end]),
      fixer.insertTextAfter(node.parent, '\\nimport type { AppEnv } from ' + node.parent.source.raw),
    ]
    context.report({ node, message: 'Apart.', fix })
  },
})

export default tseslint.config(tseslint.configs.base, {
  files: ['**/*.ts'],
  plugins: { own: { rules: { apart: { meta: { fixable: 'code' }, create } } } },
  rules: { 'own/apart': 'error', indent: ['error', 2] },
})
`);
  await app.must('init', { install: false });

  const { changes } = await app.must('make:resource', { name: 'Review', fields: 'title' });

  const controller = changes.find(({ after }) => after?.includes('import type { AppEnv }'))?.after;
  expect(controller).toMatch(/^import \{(\n +\w+,)+\n\} from .*http/m);
});

it('writes all the same if the config fails to load, and makes up for it later', async () => {
  const app = await appWith("throw new Error('No such plugin');\n");

  const { notices } = await app.must('make:repository', { name: 'Cache' });
  expect(notices.join()).toMatch(/Your ESLint could not be run.*No such plugin/);

  await app.must('make:model', { name: 'Review', fields: 'title' });
  app.write(
    'eslint.config.mjs',
    configWith({
      '@typescript-eslint/consistent-type-definitions': 'error',
      'object-shorthand': ['error', 'never'],
      curly: 'error',
      'arrow-body-style': ['error', 'always'],
    }),
  );
  await app.must('regenerate');
  expect((await eslintFindings(app)).filter((one) => /models|columns/.test(one))).toEqual([]);
});

it("takes no member of an await where unicorn's rule is on, and its tests still pass", async () => {
  const app = await appWith(`import tseslint from 'typescript-eslint'

const create = (context) => ({
  'MemberExpression > AwaitExpression.object': (node) => context.report({ node, message: 'No.' }),
})

export default tseslint.config(tseslint.configs.base, {
  files: ['**/*.ts'],
  plugins: { unicorn: { rules: { 'no-await-expression-member': { create } } } },
  rules: { 'unicorn/no-await-expression-member': 'error' },
})
`);
  await app.must('init', { install: false });
  const before = await eslintFindings(app);

  await app.must('make:resource', {
    name: 'Review',
    fields: 'title,book:belongsTo',
    scope: 'team',
  });

  expect(await eslintFindings(app)).toEqual(before);
  await app.typecheck();
  await app.test('--config', 'vitest.api.config.mts');
  await app.must('regenerate', { check: true });
});
