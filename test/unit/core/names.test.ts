import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { isIdentifier } from '../../../src/core/code.js';
import { StubsmithError } from '../../../src/core/errors.js';
import { keyOf, namesOf, parseName, singularOf } from '../../../src/core/names.js';

describe('names', () => {
  it.each([
    ['Lens', 'lenses'],
    ['Status', 'statuses'],
    ['Sheep', 'sheep'],
    ['BirdSpecies', 'bird_species'],
    ['ProductSKU', 'product_skus'],
    ['SalesPerson', 'sales_people'],
    ['APIKey', 'api_keys'],
    ['Posts', 'posts'],
    ['Timetable', 'timetables'],
    ['PhoneModel', 'phone_models'],
    ['Café', 'cafés'],
  ])('keeps %s as typed, and inflects its last word: %s', (typed, plural) => {
    expect(parseName(typed).name).toMatchObject({ pascal: typed, pluralSnake: plural });
  });

  it.each(['blog_post', 'blog-post', 'blog post', 'blogPost', 'BLOG_POST', ' BlogPost '])(
    'reads %j as BlogPost',
    (typed) => expect(parseName(typed)).toEqual(parseName('BlogPost')),
  );

  it('takes either slash between folders', () => {
    expect(parseName('Billing\\Invoice')).toMatchObject({
      fullName: 'Billing/Invoice',
      namespace: 'Billing',
      path: 'billing/invoice',
    });
  });

  it('reads a letter with a combining accent as the composed one', () => {
    expect(parseName('Cafe\u0301')).toEqual(parseName('Café'));
  });

  it('cuts a suffix only where it is a word of its own, after another', () => {
    const cut = (typed: string) => parseName(typed, 'Table').fullName;
    expect(['PriceTable', 'Timetable', 'Table'].map(cut)).toEqual(['Price', 'Timetable', 'Table']);
  });

  it.each([
    ['SKUs', 'SKU'],
    ['salesPeople', 'SalesPerson'],
    ['lenses', 'Lens'],
  ])('finds the singular of %s', (plural, singular) => {
    expect(singularOf(plural).pascal).toBe(singular);
  });

  it.each([
    ['line_2', 'line2'],
    ['sha256sum', 'sha256sum'],
    ['2fa', '_2fa'],
    ['unit cost', 'unitCost'],
  ])('gives the field %j the key %s', (typed, key) => expect(keyOf(typed)).toBe(key));
});

describe('any name', () => {
  const settings = { seed: 7, numRuns: 1000 };
  const words = fc.array(fc.stringMatching(/^[a-z]{2,8}$/), { minLength: 1, maxLength: 4 });
  const pieces = fc.constantFrom(...'aZ9éßİǅ中😀\u0301\0 _-./\\:*"$'.split(''), 'SKU', '..', 'con');

  it('gives the same forms however its words are joined', () => {
    fc.assert(
      fc.property(words, (list) => {
        const { pascal, camel, snake } = namesOf(list.join(' '));
        expect(snake).toBe(list.join('_'));
        for (const typed of [list.join('_'), list.join('-'), camel])
          expect(parseName(typed)).toEqual(parseName(pascal));
      }),
      settings,
    );
  });

  it('is refused with our own error, or gives identifiers and a path that stays in its folder', () => {
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces })), (typed) => {
        let parsed;
        try {
          parsed = parseName(typed);
        } catch (error) {
          expect(error).toBeInstanceOf(StubsmithError);
          expect(error).toMatchObject({ exitCode: 2 });
          return;
        }
        const { pascal, camel, pluralPascal, pluralCamel } = parsed.name;
        expect(
          [pascal, camel, pluralPascal, pluralCamel].filter((form) => !isIdentifier(form)),
        ).toEqual([]);
        expect(parsed.path).toMatch(/^[\p{L}\p{M}\d-]+(\/[\p{L}\p{M}\d-]+)*$/u);
        expect(parseName(parsed.fullName)).toEqual(parsed);
      }),
      settings,
    );
  });
});
