import { describe, expect, it } from 'vitest';
import { parseName } from '../../../src/core/names.js';
import { projectOf } from '../changing/project.js';
import { startedProject } from './project.js';

const generators = [
  { name: 'guide', stub: 'guide.md.hbs', to: 'docs/{{path}}.md' },
  { name: 'note', stub: 'guide.md.hbs', to: 'notes/{{name.kebab}}.md', subject: 'name' as const },
  { name: 'job', stub: 'job.ts.hbs', to: 'src/jobs/{{path}}.ts' },
];

describe('the name of a plain generator', () => {
  it.each([
    ['iOS API guide', 'ios-api-guide', 'iOS API Guide, IOSAPIGuide'],
    ['2026 plan', '2026-plan', '2026 Plan, _2026Plan'],
    ['plan 2026', 'plan-2026', 'Plan 2026, Plan2026'],
    ['2026-12-24-launch', '2026-12-24-launch', '2026 12 24 Launch, _20261224Launch'],
    ['GraphQL and REST APIs', 'graphql-and-rest-apis', 'GraphQL And REST APIs, GraphQLAndRESTAPIs'],
    ['macOS OAuth setup', 'macos-oauth-setup', 'macOS OAuth Setup, MacOSOAuthSetup'],
    ['AWS S3 API', 'aws-s3-api', 'Aws S3 Api, AwsS3Api'],
    ['BlogPost notes', 'blog-post-notes', 'Blog Post Notes, BlogPostNotes'],
    ['2026/Q1 OKR review', '2026/q1-okr-review', 'Q1 OKR Review, Q1OKRReview'],
  ])('keeps the words of %j', async (name, path, text) => {
    const project = projectOf({ 'stubs/guide.md.hbs': '{{name.title}}, {{name}}' }, { generators });
    for (const command of ['make:guide', 'make:note']) await project.must(command, { name });
    expect(project.read(`docs/${path}.md`).trim()).toBe(text);
    expect(project.exists(`notes/${path.replace(/.*\//, '')}.md`)).toBe(true);
  });

  it.each(['make:resource', 'make:service'])("can't start with a digit for %s", async (command) => {
    const project = await startedProject();
    expect(await project.fails(command, { name: '2026 plan' })).toMatch(
      /^2: .*must start with a letter/,
    );
  });
});

it("keeps two acronyms of a model's name apart", () => {
  expect(parseName('AWS API key')).toMatchObject({ fullName: 'AwsApiKey', path: 'aws-api-key' });
});

describe('a notice names the stub', () => {
  async function noticesOf(files: Record<string, string>, command = 'make:job') {
    const project = await startedProject({ generators });
    for (const [path, text] of Object.entries(files)) project.write(`stubs/${path}`, text);
    const { notices } = await project.must(command, { name: 'Post', fields: 'title' });
    return notices.filter((notice) => notice.startsWith('The stub'));
  }
  const importing = (module: string) =>
    `{{#imports}}\nimport { db } from '${module}';\n{{/imports}}\nexport const job = db;\n`;

  it.each(['', ' \r\n\r\n', '\ufeff', '{{! to do }}\n'])('that gives only %j', async (text) => {
    expect(await noticesOf({ 'job.ts.hbs': text })).toEqual([
      'The stub stubs/job.ts.hbs gives no text, so src/jobs/post.ts is empty.',
    ]);
  });

  it('that is published and empty', async () => {
    const [notice] = await noticesOf({ 'policy.ts.hbs': '' }, 'make:resource');
    expect(notice).toContain('stubs/policy.ts.hbs gives no text');
  });

  it.each([
    ['~/db/write.js', importing('~/db/write.js')],
    ['/lib/money.ts', importing('/lib/money.ts')],
    ['~/db/write.js', `export * from '{{specifier "~/db/write.js"}}';`],
    ['~/src/db/client.ts', "import { db } from '~/src/db/client.ts';\nexport const job = db;"],
  ])('whose import of %s is broken', async (module, text) => {
    expect(await noticesOf({ 'job.ts.hbs': text })).toEqual([
      expect.stringContaining(`stubs/job.ts.hbs imports ${module}`),
    ]);
  });

  it.each([
    '~/src/db/client.ts',
    '~/src/db/client.js',
    '~/src/db/client',
    '~/src/passwords.ts',
    'zod',
  ])('only if it has a reason, which an import of %s is not', async (module) =>
    expect(await noticesOf({ 'job.ts.hbs': importing(module) })).toEqual([]),
  );

  it('of no published stub that is left as it was', async () => {
    const project = await startedProject();
    await project.must('stub:publish');
    const inputs = {
      name: 'Post',
      fields: 'password,tags:belongsToMany',
      template: 'web',
      scope: 'user',
    };
    const { notices } = await project.must('make:resource', inputs);
    expect(notices.filter((notice) => notice.startsWith('The stub'))).toEqual([]);
  });
});
