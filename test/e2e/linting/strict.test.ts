import { expect, it, onTestFinished } from 'vitest';
import type { InputValue } from '../../../src/core/command.js';
import { createApp, type App } from '../../support/app.js';
import { biomeFindings, eslintFindings, existingApp } from './project.js';

type Command = [name: string, inputs: Record<string, InputValue>];

const RICH: Command[] = [
  ['make:resource', { name: 'Comment', fields: 'body:text,commentable:morphTo' }],
  [
    'make:resource',
    {
      name: 'Post',
      scope: 'team',
      softDeletes: true,
      template: 'web',
      fields: `slug:unique, big?:bigint, price?:decimal(16,2), live:boolean:default(false), day?:date,
        opens?:time, seenAt?:datetime, meta?:json, email?:email, password?, status:enum(draft,live),
        parent?:belongsTo:Post:cascade, tags:belongsToMany, comments:morphMany`,
    },
  ],
  ['make:repository', { name: 'Post' }],
  ['make:repository', { name: 'Cache' }],
  ['make:service', { name: 'Billing', methods: 'charge' }],
  ['make:listener', { name: 'SendReceipt', event: 'OrderShipped' }],
  ['make:provider', { name: 'Mail' }],
  ['make:seeder', { name: 'Post' }],
];

const STRICT = `import js from '@eslint/js';
import tseslint from 'typescript-eslint';

export default [
  { ignores: ['*.mjs'] },
  js.configs.recommended,
  ...tseslint.configs.strictTypeChecked,
  { languageOptions: { parserOptions: { project: './tsconfig.lint.json' } } },
];
`;

async function findings(app: App) {
  const everything = {
    extends: './tsconfig.json',
    compilerOptions: { rootDir: '.' },
    include: ['**/*.ts', '*.mts'],
    exclude: [],
  };
  app.write('tsconfig.lint.json', JSON.stringify(everything));
  app.write('eslint.config.mjs', STRICT);
  return [...(await eslintFindings(app)), ...(await biomeFindings(app, 'lint'))];
}

it.each([
  ['hono', 'sqlite', RICH],
  ['express', 'postgres', [['make:resource', { name: 'Post', fields: 'slug:unique', id: 'uuid' }]]],
  ['fastify', 'mysql', [['make:resource', { name: 'Post', fields: 'slug:unique' }]]],
] as [string, string, Command[]][])(
  "a new %s app on %s passes strictTypeChecked and Biome's recommended rules",
  async (http, database, commands) => {
    const app = await createApp();
    onTestFinished(app.remove);
    await app.must('init', { http, database, install: false });
    for (const command of commands) await app.must(...command);
    await app.must('make:middleware', { name: 'Audit' });

    expect(await findings(app)).toEqual([]);
  },
);

// Its tsconfig.json lacks noUncheckedIndexedAccess, so other checks count as needless than in a new app.
it('they report nothing in the files that an existing app gains', async () => {
  const app = await existingApp('hono-notes');
  onTestFinished(app.remove);
  const results = [
    await app.must('init', { install: false }),
    await app.must('make:resource', {
      name: 'Review',
      fields: 'title,writer:belongsTo',
    }),
  ];
  const created = results
    .flatMap(({ changes }) => changes)
    .filter(({ action }) => action === 'create');

  const found = await findings(app);

  expect(found).toContain('src/index.ts @typescript-eslint/restrict-template-expressions');
  expect(found.filter((one) => created.some(({ path }) => one.startsWith(`${path} `)))).toEqual([]);
});
