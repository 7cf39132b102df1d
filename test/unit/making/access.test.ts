import { describe, expect, it } from 'vitest';
import { memoryProject, type MemoryProject } from '../../support/in-memory.js';

const RECORD = '.stubsmith/resources/post.json';
const stored = (project: MemoryProject, path = RECORD) => JSON.parse(project.read(path)).resource;
const draft = (options: string) =>
  `models:\n  Post:\n    title: string\n    $options: ${options}\n`;

/** Makes a record as version 0.1 wrote it, which had no access. */
function forgetAccess(project: MemoryProject, path = RECORD) {
  project.edit(path, (text) => {
    const record = JSON.parse(text);
    delete record.resource.access;
    return JSON.stringify(record);
  });
}

describe('access', () => {
  it("comes from the flag, then from the config's defaults, and stays", async () => {
    const project = memoryProject({}, { defaults: { access: 'signed-in' } });
    await project.must('make:resource', { name: 'Post', fields: 'tag:belongsTo' });
    await project.must('make:resource', { name: 'Page', access: 'open' });
    await project.must('make:resource', { name: 'Page', fields: 'title' });
    const accessOf = (name: string) => stored(project, `.stubsmith/resources/${name}.json`).access;
    expect(['post', 'tag', 'page'].map(accessOf)).toEqual(['signed-in', 'signed-in', 'open']);
  });

  it.each([
    ['closed', 'signed-in', true],
    ['closed', 'open', true],
    ['signed-in', 'open', true],
    ['open', 'signed-in', false],
    ['signed-in', 'closed', false],
  ])('goes from %s to %s, where a confirmation is needed: %s', async (from, to, asks) => {
    const project = memoryProject();
    await project.must('make:resource', { name: 'Post', access: from });
    const before = project.snapshot();
    const result = await project.run('make:resource', { name: 'Post', access: to });
    expect(result.error?.code).toBe(asks ? 'needs-confirmation' : undefined);
    if (asks) expect(project.snapshot()).toEqual(before);

    await project.must('make:resource', { name: 'Post', access: to }, { yes: true });
    expect(stored(project).access).toBe(to);
  });

  it('is an option of a draft, where any other value is one for stubs', async () => {
    const project = memoryProject({ 'draft.yaml': draft('{ access: closed }') });
    await project.must('build');
    expect(stored(project)).toMatchObject({ access: 'closed', options: {} });

    project.write('draft.yaml', draft('{ access: staff, accent: red }'));
    const { notices } = await project.must('build');
    expect(stored(project).access).toBe('closed');
    expect(stored(project).options).toEqual({ access: 'staff', accent: 'red' });
    expect(notices.join()).toContain('"access: staff" is a value for stubs');
  });

  it('stays a value for stubs where it is stored as one', async () => {
    const project = memoryProject({ 'draft.yaml': draft('{ access: closed }') });
    await project.must('make:resource', {
      name: 'Post',
      fields: 'title',
      options: 'access:closed',
    });
    forgetAccess(project);
    const policy = project.read('src/policies/post.ts');

    const { notices } = await project.must('build');
    expect(stored(project).access).toBeUndefined();
    expect(project.read('src/policies/post.ts')).toBe(policy);
    expect(notices.join()).toContain('make:resource Post --access closed');
  });

  it("is left to a user's generator or command that has its own", async () => {
    const inputs = { access: {} };
    const project = memoryProject(
      { 'stubs/gate.hbs': '{{inputs.access}}' },
      {
        generators: [{ name: 'gate', stub: 'gate.hbs', to: 'gate.txt', needs: ['model'], inputs }],
        commands: [{ name: 'make:resource', inputs, run: ({ previous }) => previous() }],
      },
    );
    await project.must('make:resource', { name: 'Post', access: 'closed' });
    await project.must('make:gate', { name: 'Post', access: 'staff' });
    expect(project.read('gate.txt')).toBe('staff');
    expect(stored(project).access).toBe('open');
  });
});

describe('what a run says', () => {
  const noticesOf = async (result: Promise<{ notices: string[] }>) => (await result).notices.join();

  it('names the command that guards a User from version 0.1, until it is run', async () => {
    const project = memoryProject();
    await project.must('make:resource', { name: 'User', fields: 'email,password' });
    forgetAccess(project, '.stubsmith/resources/user.json');
    const command = 'make:resource User --access signed-in';
    expect(await noticesOf(project.must('regenerate'))).toContain(command);
    expect(project.read('src/policies/user.ts')).toContain('update: () => true');

    await project.must('make:resource', { name: 'User', access: 'signed-in' });
    expect(project.read('src/policies/user.ts')).not.toContain('update: () => true');
    expect(await noticesOf(project.must('regenerate'))).not.toContain(command);
  });

  it('guards a User from version 0.1 that only now gets a password', async () => {
    const project = memoryProject();
    await project.must('make:resource', { name: 'User', fields: 'email' });
    forgetAccess(project, '.stubsmith/resources/user.json');
    const added = project.must('make:field', { name: 'User', field: ['password?'] });
    expect(await noticesOf(added)).toContain('changed and deleted only by that user');
  });

  it('warns of a password that anyone can change on another model', async () => {
    const made = memoryProject().must('make:resource', { name: 'Customer', fields: 'password' });
    expect(await noticesOf(made)).toContain('anyone can change the password of any Customer');
  });

  it("tells that any user can be named in a team's row, where users have no team", async () => {
    const inputs = { name: 'Task', scope: 'team', fields: 'assignee:belongsTo:User' };
    const made = memoryProject().must('make:resource', inputs);
    expect(await noticesOf(made)).toContain("Any user can be named as Task's assignee");
  });
});

describe('a field that is typed again', () => {
  it.each([
    ['role:string:default(user):readonly', 'role:string(300):default(user)', 'readonly'],
    ['pin:string:hidden', 'pin:string(300)', 'hidden'],
    ['slug:string:unique', 'slug:text', 'unique'],
    ['tag?:belongsTo:readonly', 'tag?:belongsTo', 'readonly'],
    ['tags:belongsToMany:hidden', 'tags:belongsToMany', 'hidden'],
  ])('from %s to %s needs --yes, which names the loss of %s', async (before, after, lost) => {
    const project = memoryProject();
    await project.must('make:resource', { name: 'Post', fields: before });
    const files = project.snapshot();
    for (const command of ['make:field', 'make:resource']) {
      const result = await project.run(command, { name: 'Post', field: [after] });
      expect(result.exitCode).toBe(2);
      expect(result.error?.message).toContain(`is no longer ${lost}`);
    }
    expect(project.snapshot()).toEqual(files);
    await project.must('make:field', { name: 'Post', field: [after] }, { yes: true });
  });

  it('has its other lost modifiers named', async () => {
    const project = memoryProject();
    await project.must('make:resource', { name: 'Post', fields: 'stars:int:min(1):max(5):index' });
    const { notices } = await project.must('make:field', { name: 'Post', field: ['stars:int'] });
    expect(notices).toContain("Post's stars no longer has min, max, index.");
  });
});
