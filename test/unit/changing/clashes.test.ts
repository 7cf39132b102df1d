import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Conflict, Ui } from '../../../src/core/ui.js';
import { POST, projectOf, projectWith } from './project.js';

const VALIDATOR = 'src/validators/post.ts';
const CHANGE = { name: 'Post', fields: 'title:string(300), price?:decimal(6,2)' };
const shorter = (text: string) => text.replace('.max(255)', '.max(99)');

function answering(answer: Awaited<ReturnType<NonNullable<Ui['resolveConflict']>>>) {
  const asked: Conflict[] = [];
  const resolveConflict = async (conflict: Conflict) => (asked.push(conflict), answer);
  return { asked, ui: { resolveConflict } };
}

describe('one clash in a file', () => {
  it("keeps the user's side of it alone, and doesn't come up again", async () => {
    const [project, unedited] = [await projectWith(POST), await projectWith(POST)];
    project.edit(VALIDATOR, shorter);
    const { ui, asked } = answering('keep');

    for (const each of [project, unedited]) {
      await each.must('make:field', CHANGE, { ui, format: true });
      await each.must('make:field', { name: 'Post', fields: 'more?' }, { ui, format: true });
    }

    expect(project.read(VALIDATOR)).toBe(unedited.read(VALIDATOR).replace('max(300)', 'max(99)'));
    expect(asked).toHaveLength(1);
  });

  it('can be answered with markers', async () => {
    const project = await projectWith(POST);
    project.edit(VALIDATOR, shorter);
    const { ui, asked } = answering('markers');

    const { exitCode, error } = await project.run('make:field', CHANGE, { ui });

    expect([exitCode, error?.message]).toEqual([1, `Wrote conflict markers into ${VALIDATOR}.`]);
    expect(project.read(VALIDATOR)).toMatch(/<{7} yours\n.*max\(99\).*\n={7}\n.*max\(300\)/);
    expect(asked[0]?.marked).toBe(project.read(VALIDATOR));
  });

  it('is kept alone in a shared file too', async () => {
    const project = projectOf({}, { destinations: { validator: 'src/rules.ts' } });
    await project.must('make:resource', POST);
    project.edit('src/rules.ts', shorter);

    await project.must('make:field', CHANGE, answering('keep'));

    expect(project.read('src/rules.ts')).toMatch(/title: .*max\(99\)[^]*price: /);
  });
});

describe('a base file with a clash', () => {
  const [PAGE, STUB] = ['src/http/page.ts', 'stubs/base/src/http/page.ts.hbs'];
  const packaged = readFileSync(
    new URL('../../../templates/base/common/src/http/page.ts.hbs', import.meta.url),
    'utf8',
  );
  const stub = (unit: string, size: string, apart: number) =>
    `${packaged}\nconst unit = ${unit};\n\nexport const size = ${size};\n\nexport const apart = ${apart};\n`;

  it('takes the changes that stand apart, and is offered the others again', async () => {
    const project = projectOf({ [STUB]: stub('1', 'unit * 2', 1) });
    await project.must('make:resource', POST);
    project.edit(PAGE, (text) => text.replace('unit * 2', 'unit * 3'));
    project.write(STUB, stub('{ of: 1 }', 'unit.of * 2', 2));

    const { notices } = await project.must('regenerate');

    expect(project.read(PAGE)).toMatch(/unit = 1;[^]*size = unit \* 3;[^]*apart = 2;/);
    expect(notices.join()).toContain(`${PAGE} has edits that clash`);
    await project.must('regenerate', { check: true });
    await project.run('regenerate', {}, { markers: true });
    expect(project.read(PAGE)).toMatch(/unit = \{ of: 1 \};[^]*<{7} yours\n.*unit \* 3/);
  });
});

describe('a change merges', () => {
  it('where the user deleted suites of the tests', async () => {
    const project = await projectWith(POST);
    const withoutSuites = (text: string) => text.replace(/^describe\('P[^]*?^\}\);\n\n/gm, '');
    project.edit('test/post.test.ts', withoutSuites);

    await project.must('make:field', { name: 'Post', fields: 'rank:integer, tag?:belongsTo' });

    expect(project.read('test/post.test.ts')).not.toContain("describe('P");
    expect(project.read('test/post.test.ts')).toContain('rank: post.rank');
  });

  it('where the user added calls to the rule', async () => {
    const project = await projectWith(POST);
    const refine = ".refine((title) => title !== title.toUpperCase(), 'Please do not shout at us')";
    project.edit(VALIDATOR, (text) => text.replace('.max(255)', `\n    .max(255)\n    ${refine}`));

    await project.must('make:field', { name: 'Post', fields: 'title?:string(300)' });

    expect(project.read(VALIDATOR).replace(/\n +\./g, '.')).toContain(`.max(300)${refine}.null`);
  });
});

it('stops at a change to an export that the user moved to another file', async () => {
  const project = await projectWith({ name: 'Post', fields: 'tag:belongsTo' });
  const relations = /^export const postsRelations[^]*?^\}\)\);\n/m;
  project.write('src/links.ts', relations.exec(project.read('src/models/post.ts'))![0]);
  project.edit('src/models/post.ts', (text) => text.replace(relations, ''));

  expect(await project.fails('make:field', { name: 'Post', fields: 'blog?:belongsTo' })).toMatch(
    /^1: src\/models\/post.ts has edits/,
  );
});

it.each([
  ['written into the schema', (rules: string) => rules],
  ['replaced by others', () => '{ headline: z.string() }'],
])('stops at a new field where the rules were %s', async (_, inlined) => {
  const project = await projectWith(POST);
  project.edit(VALIDATOR, (text) => {
    const [declaration, rules = ''] = /^const fields = (\{[^]*?^\});\n/m.exec(text)!;
    return text
      .replace(declaration, '')
      .replaceAll('z.object(fields)', `z.object(${inlined(rules)})`)
      .replaceAll('fields.', 'createPostSchema.shape.');
  });

  expect(await project.fails('make:field', { name: 'Post', fields: 'more?' })).toMatch(
    /^1: src\/validators\/post.ts has edits/,
  );
});

it('says so when it leaves out a change to a deleted block that is no test', async () => {
  const project = await projectWith(POST);
  project.edit(VALIDATOR, (text) => text.replace(/^ *filter: \{[^]*?^ *\},\n/m, ''));

  const { notices } = await project.must('make:field', { name: 'Post', fields: 'more?' });

  expect(notices).toContain(
    `${VALIDATOR} no longer has this block, so our change to it was left out: filter: {`,
  );
});
