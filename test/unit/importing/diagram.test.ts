import { expect, it } from 'vitest';
import { model, projectWith } from '../changing/project.js';

async function diagramOf(...models: Parameters<typeof projectWith>) {
  const project = await projectWith(...models);
  let text = '';
  await project.must('diagram', {}, { ui: { print: (printed) => void (text += printed) } });
  return text.split('\n').map((line) => line.trim());
}

it('draws each relation once, with its cardinality', async () => {
  const lines = await diagramOf(
    model('Comment', 'commentable:morphTo'),
    model('Blog/Post', 'category:belongsTo,editor?:belongsTo:User,comments:morphMany'),
    model('Tag', 'posts:belongsToMany:Blog/Post'),
    model('Cover', 'post:belongsTo:Blog/Post:unique'),
  );

  expect(lines[0]).toBe('erDiagram');
  expect(lines.filter((line) => line.includes(' : '))).toEqual([
    '"Category" ||--o{ "Blog/Post" : "category"',
    '"User" |o--o{ "Blog/Post" : "editor"',
    '"Blog/Post" |o..o{ "Comment" : "commentable"',
    '"Blog/Post" ||--o| "Cover" : "post"',
    '"Blog/Post" }o--o{ "Tag" : "posts"',
  ]);
});

it("marks keys, and keeps a column's name apart from Mermaid's own words", async () => {
  const lines = await diagramOf(model('Seat', 'code:unique,pk?:integer,row:belongsTo'));

  expect(lines).toEqual(
    expect.arrayContaining([
      'integer id PK',
      'string code UK',
      'integer _pk "optional"',
      'integer rowId FK',
    ]),
  );
});
