import { describe, expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';

const RECORD = '.stubsmith/resources/post.json';

const changed = (change: (record: Record<string, never>) => object) => (text: string) =>
  JSON.stringify(change(JSON.parse(text)));

async function withPost() {
  const project = memoryProject();
  await project.must('make:resource', { name: 'Post', fields: 'title' });
  return project;
}

it.each([
  ['"key": "title"', '"key": 1', 'resource.fields.0.key should be text'],
  ['"scope": "none"', '"scope": "all"', 'resource.scope should be none or user or team'],
  ['"tables": [', '"tables": 1, "other": [', 'tables should be a list'],
  ['"format": 1', '"other": 1', 'it has no format version'],
])('names the key of a record where %s has become %s', async (good, bad, fault) => {
  const project = await withPost();
  project.edit(RECORD, (text) => text.replace(good, bad));
  const { error } = await project.run('make:resource', { name: 'Tag' });
  expect(error?.message).toBe(`${RECORD} is damaged: ${fault}.`);
});

describe.each([RECORD, '.stubsmith/project.json'])('the record %s', (path) => {
  it.each([
    ['cut short', (text: string) => text.slice(0, 200), /JSON/],
    ['empty', () => '', /JSON|empty/],
    ['null', () => 'null', /damaged/],
    [
      'left in a git conflict',
      (text: string) => `<<<<<<< HEAD\n${text}=======\n>>>>>>> other\n`,
      /conflict/,
    ],
    ['missing its parts', () => '{ "format": 1 }', /damaged/],
    ['of a newer format', changed((record) => ({ ...record, format: 2 })), /format 2.*Upgrade/],
  ])('is named, and nothing is written, when it is %s', async (_, damage, cause) => {
    const project = await withPost();
    project.edit(path, damage);
    const before = project.snapshot();
    const { exitCode, error } = await project.run('make:resource', { name: 'Tag' });
    expect([exitCode, error?.message]).toEqual([1, expect.stringContaining(path)]);
    expect(`${error?.message} ${error?.hint}`).toMatch(cause);
    expect(project.snapshot()).toEqual(before);
  });

  it('reads the same with a BOM and CRLF', async () => {
    const project = await withPost();
    project.edit(path, (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`);
    const before = project.snapshot();
    await project.must('make:resource', { name: 'Post', fields: 'title' });
    expect(project.snapshot()).toEqual(before);
  });
});
