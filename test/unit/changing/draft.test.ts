import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StubsmithError } from '../../../src/core/errors.js';
import { LIMITS } from '../../../src/core/limits.js';
import { createRegistry } from '../../../src/core/registry.js';
import { Outline } from '../../../src/commands/build/outline.js';
import { parseDraft } from '../../../src/commands/build/parse.js';
import { builtIn } from '../../../src/runner/built-in.js';
import { keysOf, model, POST, projectOf, projectWith } from './project.js';

const registry = createRegistry(builtIn.map((plugin) => ({ source: 'stubsmith', plugin })));
const parse = (text: string) =>
  parseDraft(new Outline('draft.yaml', text), registry).map(({ request }) => request);

const DRAFT = `models:
  Song:
    title: string(80):unique
    größe?: integer
    singer: belongsTo
    $options: { soft-deletes: true, only: [migration], colour: 007 }
  Singer:
    name:
    songs: hasMany
    $options: { id: uuid, only: migration }
`;

describe('build', () => {
  it('makes a parent before its child in one migration, and nothing the second time', async () => {
    const project = projectOf({ 'music.yaml': DRAFT });
    const steps: unknown[] = [];
    const ui = { progress: () => ({ step: (name?: string) => steps.push(name), done() {} }) };
    const { notices } = await project.must('build', { draft: 'music.yaml' }, { ui });

    expect(steps).toEqual(['Singer', 'Song']);
    expect(notices.join()).not.toContain("didn't exist");
    expect(project.migrations()).toHaveLength(1);
    expect(project.resource('song')).toMatchObject({
      softDeletes: true,
      options: { colour: '007' },
    });
    const before = project.snapshot();
    await project.must('build', { draft: 'music.yaml' });
    expect(project.snapshot()).toEqual(before);
  });

  it('updates what the draft has, asks before dropping, and leaves other models alone', async () => {
    const project = await projectWith(POST, model('Note', 'body'));
    const note = project.read('.stubsmith/resources/note.json');
    project.write('draft.yaml', 'models:\n  Post:\n    title: string\n    rank?: integer\n');
    expect(await project.fails('build')).toMatch(/^2: .*posts.views is dropped/);
    await project.must('build', {}, { yes: true, cwd: '/app/src' });
    expect(keysOf(project.resource('post'))).toEqual(['title', 'rank']);
    expect(project.read('.stubsmith/resources/note.json')).toBe(note);
  });

  it('gives the shared files of many models the lines that one run each gives them', async () => {
    const names = [...'QWERTYUIOPAS'].map((letter) => `${letter}${letter.toLowerCase()}oo`);
    const models = Object.fromEntries(names.map((name) => [name, { $options: { only: 'route' } }]));
    const [together, apart] = [await projectWith(POST), await projectWith(POST)];
    together.write('draft.json', JSON.stringify({ models }));
    await together.must('build');
    for (const name of names) await apart.must('make:route', { name });
    for (const path of ['src/routes.ts', 'src/db/schema.ts'])
      expect(together.read(path)).toBe(apart.read(path));
  });

  const utf16 = Buffer.from(`\uFEFF${DRAFT}`, 'utf16le');
  it.each([
    ['a BOM and CRLF', Buffer.from(`\uFEFF${DRAFT.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(DRAFT, 'latin1')],
  ])('reads a draft with %s', async (_, bytes) => {
    const project = await projectWith(POST);
    project.vol.writeFileSync('/app/draft.yaml', bytes);
    await project.must('build');
    expect(keysOf(project.resource('song'))).toEqual(['title', 'größe', 'singer']);
  });

  it.each([
    ['  A:\n    x: strng', /3:8: Unknown type.*"string"/],
    ['  A:\n    x: string: unique', /3:8: This is not valid YAML.*no space after a colon/],
    ['  A:\n\tx: text', /3:1: .*spaces/],
    ['  A:\n    x: text\n    x: date', /4:5: "x" is a duplicate/],
    ['  A:\n    a_b: text\n    aB: date', /4:5: .*duplicate/],
    ['  A:\n    x: text, y', /3:8: .*more than one field/],
    ['  A:\n    x: [text]', /3:5: "x" takes a type/],
    ['  A:\n    x: *gone', /3:8: No anchor/],
    ['  A: &a\n    <<: *a', /3:9: .*circle/],
    ['  A: text', /2:3: A takes a mapping/],
    ['  9A:', /2:3: .*start with a letter/],
    ['  blog_post:\n  BlogPost:', /3:3: .*duplicate/],
    ['  A:\n    $option: {}', /3:5: .*"\$options"/],
    ['  A:\n    $options: { scoep: user }', /3:17: There is no option.*"scope"/],
    ['  A:\n    $options: { scope: usr }', /3:24: .*"user"/],
    ['  A:\n    $options: { template: none }', /3:27: .*template/],
    ['  A:\n    $options: { skip: model }', /2:3: .*can't be skipped/],
    ['  A:\n    y:\n    x: decimal(1,3)', /4:5: /],
    ['  A:\n    y:\n    x: enum:Gone', /4:5: .*enum Gone/],
    ['  A:\n    y:\n    pots: belongsTo', /4:5: .*Did you mean "Post"/],
    ['  Ab:\n    cd: belongsTo\n  Cd:\n    ab: belongsTo', /3:5: Ab requires Cd/],
    ['  A:\n  Shop/Post:', /3:3: .*share the table/],
    ['  Post:\n    title:\n    slug: unique', /4:5: Existing rows/],
    ['modles:', /2:1: .*no "modles"/],
    ['', /1:1: There are no models/],
  ])('gives the line and column for %j', async (models, message) => {
    const project = await projectWith(POST);
    project.write('draft.yaml', `models:\n${models}\n`);
    expect(await project.fails('build')).toMatch(
      new RegExp(`^2: draft.yaml:${message.source}`, 's'),
    );
  });

  it('refuses a draft that is missing or too large', async () => {
    expect(await projectOf().fails('build')).toMatch(/^2: There is no draft.yaml/);
    const large = projectOf({ 'draft.yaml': '#'.repeat(LIMITS.draftBytes + 1) });
    expect(await large.fails('build')).toMatch(/^2: draft.yaml is larger than 1 MB/);
  });
});

describe('a draft', () => {
  it('is the same in JSON, and with anchors', () => {
    const plain = parse('models:\n  A:\n    a: text\n    b:\n    $options: { softDeletes: yes }');
    const json = { models: { A: { a: 'text', b: null, $options: { softDeletes: true } } } };
    expect(parse(JSON.stringify(json, null, '\t'))).toEqual(plain);
    expect(
      parse(
        'x-own: &own { a: date, b: ~ }\nmodels:\n  A: { <<: *own, a: text, $options: { soft_deletes: 1 } }',
      ),
    ).toEqual(plain);
  });

  it('is refused when aliases or nesting make it vast', () => {
    const levels = Array.from({ length: 15 }, (_, at) => {
      return `x-${at + 1}: &l${at + 1} { <<: [${Array(9).fill(`*l${at}`).join()}] }`;
    });
    const bomb = ['x-0: &l0 { a: text }', ...levels, 'models: { A: *l15 }'].join('\n');
    expect(() => parse(bomb)).toThrow(/aliases written out/);
    expect(() => parse(`models: ${'['.repeat(5000)}`)).toThrow(StubsmithError);
  });

  it('gives models or an error with a place, whatever it holds', () => {
    const pieces = fc.constantFrom(
      ...'\n|\n  |\n    |: |:|- |? |[|]|{|}|, |&a |*a|<<: |!!set |!!binary |!x |"|\'|#|---|%YAML 1.1\n|>|~|\0|\t|__proto__|$options|options|models|(|)'.split(
        '|',
      ),
    );
    const edits = fc.array(
      fc.tuple(
        fc.nat(DRAFT.length),
        fc.nat(12),
        fc.oneof(pieces, pieces, fc.string({ unit: 'binary', maxLength: 3 })),
      ),
      { maxLength: 4 },
    );
    fc.assert(
      fc.property(edits, (all) => {
        const text = all.reduce(
          (done, [at, cut, piece]) => done.slice(0, at) + piece + done.slice(at + cut),
          DRAFT,
        );
        try {
          expect(parse(text)).not.toHaveLength(0);
        } catch (error) {
          if (!(error instanceof StubsmithError)) throw error;
          expect(error.message).toMatch(/^draft\.yaml:[1-9]\d*:[1-9]\d*: /);
        }
      }),
      { seed: 5, numRuns: Number(process.env.STUBSMITH_TEST_FUZZ_RUNS ?? 300) },
    );
  });
});
