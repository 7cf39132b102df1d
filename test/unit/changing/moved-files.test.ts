import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { isSameCode } from '../../../src/pipeline/moved/same-code.js';
import { moveFiles } from '../../support/move-files.js';
import { projectOf, projectWith } from './project.js';

type Project = ReturnType<typeof projectOf>;
type Moves = Record<string, string>;

const POST = { name: 'Post', fields: 'title, tag?:belongsTo' };
const SUMMARY = { name: 'Post', fields: 'summary?' };
const VALIDATOR = 'src/validators/post.ts';
const RULES = 'src/posts/rules.ts';

const code = (files: Record<string, string>) =>
  Object.fromEntries(Object.entries(files).filter(([path]) => path.endsWith('.ts')));

async function moved(moves: Moves, config?: Config) {
  return projectOf(moveFiles((await projectWith(POST)).files(), moves), config);
}

/** Moving first must give the same code as moving last. */
function expectSameAs(project: Project, unmoved: Project, moves: Moves) {
  const [actual, expected] = [code(project.files()), code(moveFiles(unmoved.files(), moves))];
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
  for (const [path, text] of Object.entries(expected))
    if (!isSameCode(actual[path]!, text)) expect(actual[path], path).toBe(text);
}

describe.each<[string, Moves]>([
  ['one file', { [VALIDATOR]: RULES }],
  [
    "all of a resource's files",
    {
      ...Object.fromEntries(
        ['model', 'validator', 'transformer', 'controller'].map((kind) => [
          `src/${kind}s/post.ts`,
          `src/modules/post/${kind}.ts`,
        ]),
      ),
      'src/policies/post.ts': 'src/modules/post/index.ts',
      'src/db/factories/post.ts': 'test/post-factory.ts',
    },
  ],
  ['folders', { 'src/validators': 'src/http-rules', 'src/http': 'src/shared/http', test: 'spec' }],
  ['the source folder', { src: 'lib' }],
  [
    'base files and lists',
    {
      'src/db/write.ts': 'src/lib/writing.ts',
      'src/http/rules.ts': 'src/lib/zod/rules.ts',
      'src/routes.ts': 'src/http/router.ts',
      'src/db/schema.ts': 'src/tables.ts',
      'src/middleware/index.ts': 'src/middleware.ts',
    },
  ],
])('after the user moved %s', (_, moves) => {
  it('every command works on the new places', async () => {
    const [project, unmoved] = [await moved(moves), await projectWith(POST)];
    await project.must('regenerate', { check: true });

    for (const [command, inputs] of [
      ['make:field', { name: 'Post', fields: 'summary?, price?:decimal(6,2)' }],
      ['make:resource', { name: 'Like', fields: 'post:belongsTo' }],
      ['rename:field', { name: 'Post', old: 'title', new: 'headline' }],
      ['regenerate', {}],
      ['remove:field', { name: 'Post', field: 'summary' }],
      ['destroy', { name: 'Like' }],
      ['destroy', { name: 'Post' }],
    ] as const) {
      for (const each of [project, unmoved]) await each.must(command, inputs, { yes: true });
      expectSameAs(project, unmoved, moves);
    }
  }, 60_000);

  it('undo takes back a run from before the move, or after it', async () => {
    const first = await projectWith(POST);
    await first.must('make:field', SUMMARY);
    const project = projectOf(moveFiles(first.snapshot() as Moves, moves));
    const before = project.files();

    await project.must('make:field', { name: 'Post', fields: 'more?' });
    await project.must('undo');
    expect(project.files()).toEqual(before);
    await project.must('undo');
    expectSameAs(project, await projectWith(POST), moves);
  });
});

describe('a moved file', () => {
  const CONTROLLER = 'src/controllers/post.ts';
  const RANK = { name: 'Post', fields: 'rank?:integer' };

  it.each<[string, string, Record<string, string>]>([
    [
      'an alias',
      '@/posts/rules',
      { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' },
    ],
    [
      'an import of package.json',
      '#app/posts/rules.js',
      { 'package.json': '{ "type": "module", "imports": { "#app/*": "./src/*" } }' },
    ],
    ['a re-export', '../posts/index.js', { 'src/posts/index.ts': "export * from './rules.js';\n" }],
    [
      'a re-export in its old place',
      '../validators/post.js',
      { [VALIDATOR]: "export * from '../posts/rules.js';\n" },
    ],
  ])('is found through %s, which stays', async (_, specifier, files) => {
    const project = await moved({ [VALIDATOR]: RULES });
    project.edit(CONTROLLER, (text) => text.replace('../posts/rules.js', specifier));
    for (const [path, text] of Object.entries(files)) project.write(path, text);

    const { notices } = await project.must('make:field', SUMMARY);

    expect(notices).toContain(`Stubsmith follows what you moved: ${VALIDATOR} to ${RULES}.`);
    expect(project.read(RULES)).toContain('summary:');
    expect(project.read(CONTROLLER)).toContain(`'${specifier}'`);
    await project.must('regenerate', { check: true });
  });

  it('keeps its edits, can move again or back, and is not mistaken for a copy', async () => {
    let project = await moved({ [VALIDATOR]: RULES });
    project.write('src/posts/old.ts', project.read(RULES));
    project.edit(RULES, (text) => text.replace('.min(1)', '.min(3)'));
    await project.must('make:field', SUMMARY);
    project = projectOf(moveFiles(project.files(), { [RULES]: 'src/rules.ts' }));
    await project.must('make:field', RANK);
    await project.must('regenerate');
    project = projectOf(moveFiles(project.files(), { 'src/rules.ts': VALIDATOR }));
    await project.must('regenerate');

    expect(project.read(VALIDATOR)).toMatch(/min\(3\)[^]*summary:[^]*rank:/);
    expect(project.read('src/posts/old.ts')).not.toContain('summary');
  });

  it('is followed where an unused copy stayed behind, but not past a file that wraps it', async () => {
    const original = (await projectWith(POST)).read(VALIDATOR);
    const [copied, wrapped] = [
      await moved({ [VALIDATOR]: RULES }),
      await moved({ [VALIDATOR]: RULES }),
    ];
    wrapped.write(
      RULES,
      `import * as ours from '../validators/post.js';\nexport * from '../validators/post.js';\nexport const createPostSchema = ours.createPostSchema.strict();\n`,
    );

    for (const project of [copied, wrapped]) {
      project.write(VALIDATOR, original);
      await project.must('make:field', SUMMARY);
    }

    expect(copied.read(RULES)).toContain('summary:');
    expect(copied.read(VALIDATOR)).toBe(original);
    expect(wrapped.read(VALIDATOR)).toContain('summary:');
  });

  it('of the base app that no import names is changed once the config names it', async () => {
    const moves = { 'src/db/seed.ts': 'src/tasks/fill.ts' };
    const stub = new URL('../../../templates/base/common/src/db/seed.ts.hbs', import.meta.url);
    const [unnamed, named] = [
      await moved(moves),
      await moved(moves, { project: { paths: moves } }),
    ];
    for (const project of [unnamed, named])
      project.write('stubs/base/src/db/seed.ts.hbs', `${readFileSync(stub, 'utf8')}\nhouse();\n`);

    expect(await unnamed.fails('regenerate')).toContain("'src/db/seed.ts': 'src/tasks/fill.ts'");
    await named.must('regenerate');
    expect(named.read('src/tasks/fill.ts')).toMatch(/'..\/db\/client.js'[^]*house\(\)/);
  });

  it('that the config names is followed too, twice over', async () => {
    const config = { project: { paths: { 'src/http/rules.ts': 'src/rules.ts' } } };
    let project = projectOf({}, config);
    await project.must('make:resource', POST);

    for (const [from, to, name] of [
      ['rules', 'a/rules', 'Note'],
      ['a/rules', 'b/zod', 'Page'],
    ]) {
      project = projectOf(
        moveFiles(project.files(), { [`src/${from}.ts`]: `src/${to}.ts` }),
        config,
      );
      await project.must('make:resource', { name, only: 'validator' });
      expect(project.read(`src/validators/${name!.toLowerCase()}.ts`)).toContain(`'../${to}.js'`);
    }
    await project.must('regenerate', { check: true });
  });

  it('of the base app gets a changed stub', async () => {
    const project = await moved({ 'src/http/page.ts': 'src/paging.ts' });
    const stub = new URL('../../../templates/base/common/src/http/page.ts.hbs', import.meta.url);
    project.write(
      'stubs/base/src/http/page.ts.hbs',
      `${readFileSync(stub, 'utf8')}\nexport const house = 1;\n`,
    );

    await project.must('regenerate');

    expect(project.read('src/paging.ts')).toContain('house = 1');
    expect(project.exists('src/http/page.ts')).toBe(false);
  });

  it("of the user's own enum is imported from its new place", async () => {
    const first = projectOf();
    await first.must('init');
    first.write('src/mood.ts', "export enum Mood { Calm = 'calm' }\n");
    await first.must('make:model', { name: 'Post', fields: 'mood:enum:Mood' });
    const project = projectOf(moveFiles(first.files(), { 'src/mood.ts': 'src/kinds/mood.ts' }));

    await project.must('make:validator', { name: 'Post' });

    expect(project.read(VALIDATOR)).toContain("'../kinds/mood.js'");
  });

  it('that no import names stops the run, until the config names it as the hint says', async () => {
    const moves = { 'test/post.test.ts': 'test/api/posts.test.ts' };
    const project = await moved(moves);

    expect(await project.fails('destroy', { name: 'Post' }, { yes: true })).toContain(
      'looks like it',
    );
    const failure = await project.fails('make:field', SUMMARY);
    expect(failure).toMatch(/^1: test\/post.test.ts is gone, and test\/api\/posts.test.ts looks/);
    const config = new Function(`return ${/export default (.*)/.exec(failure)![1]}`)();
    const named = await moved(moves, config);
    await named.must('make:field', SUMMARY);
    const later = projectOf(named.files());
    await later.must('make:field', RANK);
    await later.must('regenerate');

    expect(later.read('test/api/posts.test.ts')).toMatch(/summary:[^]*rank:/);
  });
});

describe('a file that is gone', () => {
  it('stops a change while it is still imported, and says how to bring it back', async () => {
    const project = await projectWith(POST);
    project.vol.unlinkSync(`/app/${VALIDATOR}`);

    expect(await project.fails('make:field', SUMMARY)).toMatch(
      /^1: .*src\/controllers\/post.ts still imports it[^]*stubsmith make:validator Post/,
    );
    await project.must('make:validator', { name: 'Post' });
    await project.must('make:field', SUMMARY);
  });

  it("stays deleted, though the user has another resource's file like it", async () => {
    const project = await projectWith(POST);
    project.write('test/note.test.ts', project.read('test/tag.test.ts'));
    project.vol.unlinkSync('/app/test/post.test.ts');

    const { notices } = await project.must('make:field', SUMMARY);

    expect(notices).toContain('test/post.test.ts was deleted, so it stays deleted.');
  });

  it('needs a confirmation where its code went into another generated file', async () => {
    const project = await projectWith(POST);
    const rules = project.read(VALIDATOR);
    project.vol.unlinkSync(`/app/${VALIDATOR}`);
    project.edit('src/controllers/post.ts', (text) =>
      text
        .replace(/(^import [^;]* from '..\/validators\/post.js';\n)+/m, rules)
        .replaceAll('validator.', ''),
    );

    expect(await project.fails('make:field', SUMMARY)).toMatch(/^2: .*is now in src\/controllers/);
  });
});
