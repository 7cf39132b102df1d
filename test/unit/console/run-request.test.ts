import { tmpdir } from 'node:os';
import { expect, test } from 'vitest';
import { readRunRequest } from '../../../src/console/run-request.js';
import { commandInfo } from '../../support/command-info.js';

function read(body: Record<string, unknown>, query = '', command = commandInfo()) {
  const sent = { body, query: new URLSearchParams(query), segments: ['Post'] };
  const caller = { name: 'admin', roles: ['admin'] };
  const { inputs, flags } = readRunRequest(command, sent, caller, tmpdir());
  return { inputs, flags };
}

test('takes an input by its name or its flag', () => {
  const options = {
    'table-name': 't',
    softDeletes: true,
    'no-install': true,
    dryRun: true,
    force: false,
  };
  expect(read({ options })).toEqual({
    inputs: { name: 'Post', tableName: 't', softDeletes: true, install: false },
    flags: { dryRun: true },
  });
});

test('the query form keeps the commas of fields and lists', () => {
  expect(
    read({}, 'options=fields:title,name:text,n:decimal(8,2),force,only:a,b,scope:user'),
  ).toEqual({
    inputs: {
      name: 'Post',
      fields: 'title,name:text,n:decimal(8,2)',
      only: ['a,b'],
      scope: 'user',
    },
    flags: { force: true },
  });
});

test('a route is no file path, and a default may hold any text', () => {
  const options = { route: '/api/posts', fields: "a:string:default('../<b>')" };
  expect(read({ options }).inputs).toMatchObject(options);
});

test.each([
  [{ cwd: '..' }, 'no input "cwd"'],
  [{ json: true }, 'no input "json"'],
  [{ constructor: 'x' }, 'no input "constructor"'],
  [{ name: 'Other' }, 'given twice'],
  [{ tableName: { a: 1 } }, 'must be text'],
  [{ tableName: true }, 'must be text'],
  [{ force: 'no' }, 'true or false'],
  [{ scope: 'all' }, "can't be"],
  [{ tableName: '--force' }, 'dash'],
  [{ only: 'a, --force' }, 'dash'],
  [{ tableName: 'a\0b' }, 'control characters'],
  [{ tableName: "x'); run('" }, 'plain text'],
  [{ options: 'a:process.exit' }, 'plain words'],
  [{ options: ['a:b', 'c:`x`'] }, 'plain words'],
])('refuses the options %j', (options, message) => {
  expect(() => read({ options })).toThrow(message);
});

test.each(['../x', 'a/../../x', '/x', 'C:\\x', '..\\x', '\\\\host\\x', '~/x', 'file:/x', ' /x'])(
  "refuses the path %s for a project's command",
  (file) => {
    const command = commandInfo({
      effect: 'other',
      inputs: { name: { argument: true }, file: {} },
    });
    expect(() => read({ options: { file } }, '', command)).toThrow('outside the project');
  },
);
