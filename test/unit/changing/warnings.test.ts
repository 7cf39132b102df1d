import { describe, expect, it } from 'vitest';
import { POST, projectWith } from './project.js';

const YES = { yes: true };

describe('a change that shows what was out of sight', () => {
  it('names, before --yes, all that a new scope does', async () => {
    const project = await projectWith({ name: 'Note', fields: 'title:unique', scope: 'user' });

    const refusal = await project.fails('make:resource', { name: 'Note', scope: 'team' });

    expect(refusal).toContain('notes.team_id, because it must point at a row');
    expect(refusal).toContain('no longer belong to their user');
    expect(refusal).toContain('notes.user_id is dropped');
  });

  it('says that deleted rows come back', async () => {
    const project = await projectWith({ ...POST, softDeletes: true });

    expect(await project.fails('make:resource', { name: 'Post', softDeletes: false })).toMatch(
      /^2: The deleted rows of Post come back.\n.*deleted_at is dropped/,
    );
  });

  it('warns of old values in a new password, and asks before it sends out hashes', async () => {
    const project = await projectWith({ name: 'Door', fields: 'pin' });

    const { notices } = await project.must('make:field', { name: 'Door', fields: 'pin:password' });

    expect(notices.join()).toContain("the values that Door's pin has now stay as they are");
    expect(await project.fails('make:field', { name: 'Door', fields: 'pin:string' })).toMatch(
      /^2: Door's pin is no longer hidden/,
    );
  });
});

it('never sets an owner to null, although its field was declared optional', async () => {
  const project = await projectWith({ name: 'Post', fields: 'title,user?:belongsTo' });

  await project.must('make:resource', { name: 'Post', scope: 'user' }, YES);

  expect(project.lastSql()).toMatch(/on delete restrict/i);
  expect(project.read('src/models/post.ts')).not.toContain('set null');
});

describe("the user's lines that a change leaves behind", () => {
  const lastLine = (text: string) => text.split('\n').length - 1;

  it.each(['(p: any) => p.title', '({ title }: any) => title', "(p: any) => p['title']"])(
    'are named after a rename, where nothing shows whose field it is: %s',
    async (code) => {
      const project = await projectWith(POST);
      const path = 'src/controllers/post.ts';
      project.edit(path, (text) => `${text}export const shout = ${code};\n`);

      const { notices } = await project.must('rename:field', {
        name: 'Post',
        old: 'title',
        new: 'headline',
      });

      expect(notices).toEqual([
        `Your own code may still use "title": ${path}:${lastLine(project.read(path))}.`,
      ]);
    },
  );

  it('are named after a new route and table', async () => {
    const project = await projectWith(POST);
    const lines = [
      "app.use('/api/posts/*', guard);",
      "log('posts');",
      'sql`select ${a} from posts`;',
    ];
    project.write('src/own.ts', lines.join('\n'));

    const { notices } = await project.must('make:resource', {
      name: 'Post',
      route: 'articles',
      tableName: 'articles',
    });

    expect(notices).toEqual([
      'Your own code may still use the route /posts: src/own.ts:1.',
      'Your own code may still use the table posts: src/own.ts:3.',
    ]);
  });
});

it('names a migration that repairs a merge after the table that it makes', async () => {
  const project = await projectWith({ name: 'Album', fields: 'title' });
  const main = Object.entries(project.files()).filter(([path]) => path.startsWith('drizzle/'));
  await project.must('make:resource', { name: 'Song', fields: 'title' });
  project.vol.rmSync('/app/drizzle', { recursive: true });
  for (const [path, text] of main) project.write(path, text);

  await project.must('regenerate');

  expect(project.migrations().at(-1)).toBe('drizzle/0001_create_songs.sql');
});
