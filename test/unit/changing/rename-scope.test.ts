import { beforeAll, describe, expect, it } from 'vitest';
import { projectWith } from './project.js';

const POST = { name: 'Post', fields: 'title, status:enum(draft,live):index, tag?:belongsTo' };
const RENAME = { name: 'Post', old: 'status', new: 'state' };
const CONTROLLER = 'src/controllers/post.ts';

/** In these lines `FIELD` is a word that must be renamed, and `SHORT` a shorthand for it. */
const before = (line: string) => line.replace(/FIELD|SHORT/g, 'status');
const after = (line: string) => line.replace(/FIELD/g, 'state').replace(/SHORT/g, 'state: status');

const RENAMED = [
  'log(input.FIELD, input?.FIELD, input["FIELD"], `${input.FIELD} status`); // input.status',
  'log((input: Response) => input.status, input.FIELD);',
  '{ const { SHORT } = input; log(status); }',
  '{ const { FIELD: old = "draft", ...rest } = input; log(old, rest.title); }',
  '{ const copy = { ...input }; log(copy.FIELD); }',
  'log((value: typeof input.FIELD) => value);',
  'log(({ SHORT }: Post) => status);',
  'log((rows: readonly Post[]) => rows.filter((row) => row.FIELD).at(0)?.FIELD);',
  'log((value: Post["FIELD"], part: Pick<Post, "id" | "FIELD">) => part.FIELD);',
  'for (const row of await db.select().from(posts).where(eq(posts.FIELD, "live"))) log(row.FIELD);',
  '{ const status = "live"; await db.update(posts).set({ SHORT }).where(undefined); }',
  'await db.insert(posts).values([{ title: "a status", FIELD: "live" }]);',
  'await createPost({ ...input, FIELD: "live" }, caller);',
  'log((await findPost("1", caller)).FIELD);',
  '{ const { rows } = await listPosts(query, caller); log(rows[0]!.FIELD); }',
  'log((await guarded.create({ FIELD: "live" }, caller)).FIELD);',
  'log(validator.updatePostSchema.refine((given) => given.FIELD));',
];

const FOREIGN = [
  'log((input: Response) => input.status);',
  'log((post: { status: number }) => post.status);',
  '{ const input = await fetch(url); log(input.status); }',
  '{ const input = new Response(); const { status } = input; log(status); }',
  'log((tag: Tag) => tag.status, tags.status);',
  'log("input.status is unknown"); /* posts.status */',
  '{ const status = 1; log(status); }',
];

const UNSURE = [
  'mails.map((input) => input.status);',
  'mails.map(({ status }) => status);',
  'try { log(); } catch (input) { log(input.status); }',
  'log((posts: any) => posts.status);',
  'log((input: Post | Response) => input.status);',
  'log(<Post>(input: Post) => input.status);',
  'log({ ...input, status: 200 });',
  'log("status");',
  'log("/api/posts?sort=-status");',
  'for (const row of await db.select().from(posts).leftJoin(tags, on)) log(row.status);',
];

const SQL = ['await db.run(sql`status = ${1}`);', 'query("UPDATE posts SET STATUS = 1");'];

describe('rename:field, in a function that we generate', () => {
  let lines: string[];
  let notices: string[];
  const linesIn = (opening: string) =>
    [...(notices.find((each) => each.includes(opening)) ?? '').matchAll(/post.ts:(\d+)/g)].map(
      ([, number]) => lines[Number(number) - 1],
    );

  beforeAll(async () => {
    const project = await projectWith(POST);
    const own = [...RENAMED, ...FOREIGN, ...UNSURE, ...SQL].map(before).join('\n');
    project.edit(CONTROLLER, (text) =>
      `import type { Tag } from '../models/tag.js';\n${text}`.replace(
        /^export async function createPost.*\n/m,
        (opening) => `${opening}${own}\n`,
      ),
    );
    ({ notices } = await project.must('rename:field', RENAME));
    lines = project.read(CONTROLLER).split('\n');
  }, 60_000);

  it.each(RENAMED)('renames the field in: %s', (line) => {
    expect(lines).toContain(after(line));
  });

  it.each([...FOREIGN, ...UNSURE, ...SQL])('leaves alone: %s', (line) => {
    expect(lines).toContain(line);
  });

  it('lists what it renamed, what is unsure, and raw SQL', () => {
    expect(linesIn('got the new name')).toEqual(RENAMED.map(after));
    expect(linesIn('code may still use "status"')).toEqual(UNSURE);
    expect(linesIn('SQL may still use the column status')).toEqual(SQL);
  });
});

describe('rename:field', () => {
  it.each([
    [
      'src/models/post.ts',
      /^ *index\('posts_tag_id/m,
      "index('mine').on(table.title, table.FIELD),\n",
    ],
    ['src/validators/post.ts', /^export const postIdSchema/m, 'export const one = fields.FIELD;\n'],
    ['src/policies/post.ts', /^ *create:/m, "publish: (_, { SHORT }) => status === 'draft',\n"],
    [
      'src/db/factories/post.ts',
      /$/,
      "export const live = () => postFactory.create({ FIELD: 'live' });\n",
    ],
    [
      'test/post.test.ts',
      /$/,
      'it("is mine", async () => expect((await postFactory.make()).FIELD));\n',
    ],
  ])('follows what %s calls a post, with a BOM and CRLF', async (path, place, line) => {
    const project = await projectWith(POST);
    const windows = (text: string) => text.replaceAll('\n', '\r\n');
    project.edit(path, (text) => `\uFEFF${windows(text.replace(place, `${before(line)}$&`))}`);

    await project.must('rename:field', RENAME);

    expect(project.read(path)).toContain(windows(after(line)));
  });

  it("leaves the user's value alone in a line whose key we rename", async () => {
    const project = await projectWith(POST);
    const path = 'src/transformers/post.ts';
    project.edit(path, (text) => text.replace('status: post.status', 'status: job.status'));

    await project.must('rename:field', RENAME);

    expect(project.read(path)).toContain('state: job.status');
  });

  it.each([
    ['rename:field', { name: 'Post', old: 'tag', new: 'topic' }],
    ['remove:field', { name: 'Post', field: 'tag' }],
  ])('and remove:field list other files, and change none: %s', async (command, inputs) => {
    const project = await projectWith(POST);
    const files = {
      'scripts/report.ts': `import { posts as all } from '../src/db/schema.js';\nlog(all.tagId);\nquery(\`select 1\n  from posts\n  where tag_id = 1\`);\n`,
      'sql/report.sql': 'select tag_id from posts;\n',
      'src/other.ts': "log(job.tagId, 'select tag_id from jobs');\n",
    };
    for (const [path, text] of Object.entries(files)) project.write(path, text);

    const { notices } = await project.must(command, inputs, { yes: true });

    expect(notices.slice(-2)).toEqual([
      'Your own code may still use "tag": scripts/report.ts:2.',
      'Your own SQL may still use the column tag_id: scripts/report.ts:5, sql/report.sql:1.',
    ]);
    expect(project.files()).toMatchObject(files);
  });
});
