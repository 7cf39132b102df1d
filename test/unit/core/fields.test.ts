import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StubsmithError } from '../../../src/core/errors.js';
import { parseFields } from '../../../src/core/fields/parse.js';
import { readField } from '../../../src/core/fields/read.js';
import { splitFields } from '../../../src/core/fields/split.js';
import { createFieldTypes } from '../../../src/core/fields/types.js';
import { fieldTypes } from '../../../src/plugins/field-types/index.js';

const types = createFieldTypes(fieldTypes);
const parse = (...lists: string[]) => parseFields(lists, types);

describe('the field parser', () => {
  it.each([
    'title:string, body : Text ,',
    'title\nbody:text\n',
    'title,\r\n  body:\r\n TEXT',
    '\ufefftitle:VARCHAR,body:longtext',
    'title:string,fillable|body:text',
  ])('reads %j as title:string,body:text', (list) => {
    expect(parse(list)).toEqual([
      { key: 'title', column: 'title', type: 'string' },
      { key: 'body', column: 'body', type: 'text' },
    ]);
  });

  it('takes separate arguments as one list', () => {
    expect(parse('title', 'rank?:int,live:bool')).toEqual(
      parse('title,rank?:integer,live:boolean'),
    );
  });

  it('reads the pipe form, with properties in any order and a bare length', () => {
    expect(
      parse('name:100,index,string,fillable|legs:integer,unsigned|colour|owner:hidden'),
    ).toEqual(parse('name:string(100):index,legs:integer:unsigned,colour,owner:string:hidden'));
  });

  it('keeps digits where they are in keys and columns', () => {
    expect(parse('line_2,sha256sum,2fa')).toMatchObject([
      { key: 'line2', column: 'line_2' },
      { key: 'sha256sum', column: 'sha256sum' },
      { key: '_2fa', column: '2fa' },
    ]);
  });

  it.each(['belongsTo', 'belongs_to', 'references', 'BELONGSTO'])(
    'reads %s as a relation',
    (word) => {
      expect(parse(`author:${word}:Users/Author`)).toEqual([
        { key: 'author', column: 'author_id', type: 'belongsTo', target: 'Users/Author' },
      ]);
    },
  );

  it('hides an untyped password, token or secret, and says so', () => {
    const fields = parse('password,apiToken,secret,token:string');
    expect(fields.map(({ type, hidden }) => [type, hidden])).toEqual([
      ['password', undefined],
      ['string', true],
      ['string', true],
      ['string', undefined],
    ]);
    const notices = splitFields(['password,apiToken,secret']).flatMap(
      (typed) => readField(typed, { types, stored: undefined }).notices,
    );
    expect(notices).toHaveLength(3);
  });
});

describe('any list of fields', () => {
  const settings = { seed: 11, numRuns: 1000 };

  it('keeps a quoted default as that very text', () => {
    const text = fc.oneof(
      fc.string({ unit: 'grapheme' }),
      fc.string({ unit: fc.constantFrom(...`,:|()"'\\ \na`) }),
    );
    fc.assert(
      fc.property(text, (value) => {
        const quoted = `"${value.replace(/["\\]/g, '\\$&')}"`;
        expect(parse(`a,note:text:default(${quoted}),b`)).toMatchObject([
          { key: 'a' },
          { default: value },
          { key: 'b' },
        ]);
      }),
      settings,
    );
  });

  it('means the same in the comma form and the pipe form, with any spacing', () => {
    const field = fc.record({
      type: fc.constantFrom('string(20)', 'integer', 'decimal(8,2)', 'enum(a,b)', 'date'),
      modifiers: fc.shuffledSubarray(['nullable', 'unique', 'index', 'hidden']),
      space: fc.constantFrom('', ' ', '\t '),
    });
    fc.assert(
      fc.property(fc.array(field, { minLength: 2, maxLength: 6 }), (fields) => {
        const commas = fields.map(({ type, modifiers }, at) =>
          [`f${at}`, type, ...modifiers].join(':'),
        );
        const pipes = fields.map(
          ({ type, modifiers, space }, at) =>
            `f${at}${space}:${[...modifiers, type].join(`${space},${space}`)}`,
        );
        expect(parse(pipes.join(' | '))).toEqual(parse(commas.join(',')));
        expect(parse(commas.join(','))).toHaveLength(fields.length);
      }),
      { ...settings, numRuns: 300 },
    );
  });

  it('gives fields or our own error, never a crash', () => {
    const pieces = fc.constantFrom(
      ...`,,::|()?"'\\ \n{}[]9é`,
      'title',
      'string',
      'enum',
      'default',
      'belongsTo',
      'min',
      '__proto__',
      'constructor',
    );
    fc.assert(
      fc.property(
        fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces, maxLength: 20 })),
        (list) => {
          try {
            for (const { key } of parse(list))
              expect(key).toMatch(/^[\p{ID_Start}_]\p{ID_Continue}*$/u);
          } catch (error) {
            expect(error).toBeInstanceOf(StubsmithError);
          }
        },
      ),
      { ...settings, numRuns: 5000 },
    );
  });
});
