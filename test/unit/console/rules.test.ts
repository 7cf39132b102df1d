import { describe, expect, test } from 'vitest';
import { mayRun } from '../../../src/console/access.js';
import { accountsOf, Gate } from '../../../src/console/gate.js';
import { redactChunks } from '../../../src/console/redaction.js';
import { readSettings } from '../../../src/console/settings.js';
import { checkConfig } from '../../../src/project/config/check-config.js';
import { readFields, writeFields } from '../../../templates/console/field-text.js';
import { commandInfo } from '../../support/command-info.js';

describe('who may run what', () => {
  const wipe = { name: 'db:wipe', aliases: ['reset'], effect: 'other', source: 'config' } as const;
  const publish = { name: 'stub:publish', effect: 'config' } as const;

  test.each([
    ['a built-in generator', {}, {}, [], true],
    ['a built-in listing', { name: 'list', effect: 'read' }, {}, [], true],
    ['destroy, unlisted', { name: 'destroy' }, {}, ['admin'], false],
    ['a replaced generator, unlisted', { source: 'config' }, {}, ['admin'], false],
    ['a command that a glob allows', wipe, { allow: ['db:*'] }, [], true],
    ['a glob whose dot is only a dot', wipe, { allow: ['db.wipe'] }, [], false],
    ['a command denied by its alias', wipe, { allow: ['*'], deny: ['reset'] }, ['admin'], false],
    ['a config command, for others', publish, { allow: ['*'] }, ['ops'], false],
    ['a config command, for an admin', publish, { allow: ['*'] }, ['admin'], true],
    ['one of two roles', {}, { roles: { 'make:*': ['dev', 'ops'] } }, ['ops'], true],
    ['one of two rules', {}, { roles: { '*': ['ops'], 'make:*': ['dev'] } }, ['ops'], false],
    ['serve', { name: 'serve' }, { allow: ['serve'] }, ['admin'], false],
  ] as const)('%s', (_, command, config, roles, expected) => {
    expect(mayRun({ name: 'a', roles }, commandInfo(command), readSettings(config))).toBe(expected);
  });
});

test.each([
  [{ denny: [] }, 'console.denny is not a known key'],
  [{ deny: 'db:*' }, 'console.deny must be a list'],
  [{ tokens: [{ name: 'a', token: 'b', role: 'ops' }] }, 'console.tokens'],
  [{ trustedAddresses: ['10.0.0.0/33'] }, 'console.trustedAddresses'],
  [{ origins: ['https://example.com/path'] }, 'console.origins'],
  [{ timeoutSeconds: 0 }, 'console.timeoutSeconds'],
  [{ timeoutSeconds: 86_401 }, 'at most 86400'],
  [{ historyLimit: 1.5 }, 'console.historyLimit must be a whole number'],
  [{ deny: [''] }, 'console.deny must be a list of globs'],
])('the config %j is refused by its key', (config, message) => {
  expect(() => readSettings(checkConfig({ console: config }, 'config').console)).toThrow(message);
});

describe('the gate', () => {
  const settings = readSettings({
    trustedAddresses: ['192.0.2.0/24'],
    origins: ['https://console.example.com'],
    tokens: [
      { name: 'unset', token: undefined },
      { name: 'empty', token: '' },
    ],
  });
  const newGate = () => new Gate(accountsOf('right', settings.tokens), settings);
  const login = (token: string, address = '127.0.0.1') => ({
    address,
    headers: { authorization: `Bearer ${token}` },
  });

  test('admits loopback and trusted ranges, and no other address', () => {
    const from = (address: string) => () =>
      newGate().checkSource({ address, headers: { host: 'localhost:1' } });
    for (const address of ['::1', '192.0.2.9', '::ffff:192.0.2.9'])
      expect(from(address)).not.toThrow();
    for (const address of ['198.51.100.1', '']) expect(from(address)).toThrow('address');
  });

  test('admits the origin of a configured proxy', () => {
    const headers = { host: 'console.example.com', origin: 'https://console.example.com' };
    expect(() => newGate().checkSource({ address: '::1', headers })).not.toThrow();
  });

  test('an unset token admits nobody', () => {
    for (const token of ['', 'undefined'])
      expect(() => newGate().identify(login(token))).toThrow('token');
  });

  test('locks out one address for a minute after ten wrong tokens', () => {
    const gate = newGate();
    for (let guess = 0; guess < 10; guess++)
      expect(() => gate.identify(login('x'), 0)).toThrow('is wrong');
    expect(() => gate.identify(login('right'), 59_000)).toThrow('Too many');
    expect(gate.identify(login('right', '192.0.2.9'), 59_000).name).toBe('admin');
    expect(gate.identify(login('right'), 60_000).name).toBe('admin');
  });

  test('two accounts cannot share a token or a name', () => {
    expect(() => accountsOf('a', [{ name: 'ci', token: 'a' }])).toThrow('"ci"');
    expect(() => accountsOf('a', [{ name: 'admin', token: 'b' }])).toThrow('"admin"');
  });
});

test('a secret is hidden wherever a chunk cuts it', () => {
  const text = 'key abcabd, again abcabd, not abc';
  for (let cut = 0; cut <= text.length; cut++) {
    let seen = '';
    const filter = redactChunks(['abcabd'], (part) => (seen += part));
    filter.write(text.slice(0, cut));
    filter.write(text.slice(cut));
    filter.end();
    expect(seen).toBe('key [hidden], again [hidden], not abc');
  }
});

test.each([
  'title:string(80):unique, body?:text',
  "status:enum(a,b):default(a), note:string:default('x, y: z')",
  'author:belongsTo:Users/Author:cascade, n:int, password',
])('the field editor gives back %s as it was', (text) => {
  expect(writeFields(readFields(text, ['string', 'text', 'enum', 'belongsTo']))).toBe(text);
});
