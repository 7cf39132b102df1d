import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isIdentifier } from '../../../src/core/code.js';
import { parseSignature } from '../../../src/commands/make-plugin/signature.js';
import { errorOf } from '../stubs/setup.js';

it.each([
  ['{a}', { argument: true, required: true }],
  ['{ a? }', { argument: true }],
  ['{a=me}', { argument: true, default: 'me' }],
  ['{a*}', { argument: true, required: true, type: 'list' }],
  ['{a?*}', { argument: true, type: 'list' }],
  ['{a:number}', { argument: true, required: true, type: 'number' }],
  ['{--a}', { type: 'boolean', default: false }],
  ['{--a=}', {}],
  ['{--a=5}', { type: 'number', default: 5 }],
  ['{--a=007}', { default: '007' }],
  ['{--a="5"}', { default: '5' }],
  ['{--a:number=1.50}', { type: 'number', default: 1.5 }],
  ['{--a=*}', { type: 'list' }],
  ['{--a=*x, y}', { type: 'list', default: ['x', 'y'] }],
  ['{--a=12:00 : When, as hh:mm}', { default: '12:00', description: 'When, as hh:mm' }],
])('reads %s', (parameter, input) => {
  expect(parseSignature(`mail:send\n ${parameter}`)).toEqual({
    command: 'mail:send',
    inputs: { a: input },
  });
});

it('names inputs in camelCase', () => {
  expect(Object.keys(parseSignature('a {user_id} {--max-age=}').inputs)).toEqual([
    'userId',
    'maxAge',
  ]);
});

it.each([
  ['{user}', "command's name"],
  ['a {user', 'pair of braces'],
  ['a {9}', 'neither'],
  ['a {--Q|queue}', 'one-letter'],
  ['a {--dry-run}', 'every command has'],
  ['a {b} {--b}', 'twice'],
  ['a {b?} {c}', 'follows the optional'],
  ['a {b*} {c?}', 'remaining words'],
  ['a {--b:number=x}', 'not a number'],
  [`a ${' '.repeat(5000)}`, 'at most'],
])('refuses signature %#', (signature, cause) => {
  expect(errorOf(() => parseSignature(signature))).toMatchObject({
    exitCode: 2,
    message: expect.stringContaining(cause),
  });
});

it('gives usable inputs or an input error for any text', () => {
  const pieces = fc.constantFrom(
    ...'-- a B_ - ? * = : :number 1 | " } { é __proto__'.split(' '),
    ' ',
  );
  const parameter = fc.array(pieces, { maxLength: 5 }).map((parts) => `{${parts.join('')}}`);
  const signatures = fc.array(parameter, { maxLength: 3 }).map((all) => `a ${all.join(' ')}`);
  const neverCrashes = fc.property(fc.oneof(signatures, fc.string()), (signature) => {
    let names: string[];
    try {
      names = Object.keys(parseSignature(signature).inputs);
    } catch (error) {
      return void expect(error).toMatchObject({ code: 'invalid-input', exitCode: 2 });
    }
    expect(names.filter((name) => !isIdentifier(name))).toEqual([]);
  });
  fc.assert(neverCrashes, { seed: 3, numRuns: 2000 });
});
