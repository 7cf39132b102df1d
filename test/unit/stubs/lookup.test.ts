import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { stubsOf } from './setup.js';

const folder = mkdtempSync(join(tmpdir(), 'stubsmith-stubs-'));
mkdirSync(join(folder, 'express'));
writeFileSync(join(folder, 'a.hbs'), Buffer.from('\uFEFFgröße\r\n', 'utf16le'));
writeFileSync(join(folder, 'express/a.hbs'), 'express');
writeFileSync(join(folder, 'express/only.hbs'), '');
const packages = [{ name: 'house', folder }];
afterAll(() => rmSync(folder, { recursive: true }));

it("finds a package's stub, also when it is saved as UTF-16", () => {
  expect(stubsOf({}, {}, packages).find('a.hbs')).toMatchObject({
    source: 'house',
    text: 'größe\n',
  });
});

it("prefers the variant for the project's HTTP target or database", () => {
  expect(stubsOf({}, { http: 'express' }, packages).find('a.hbs')?.text).toBe('express');
  const files = { 'stubs/a.hbs': 'plain', 'stubs/sqlite/a.hbs': 'sqlite' };
  expect(stubsOf(files).find('a.hbs')?.text).toBe('sqlite');
  expect(stubsOf(files, { database: 'mysql' }).find('a.hbs')?.text).toBe('plain');
});

it("prefers the project's plain stub to a package's variant", () => {
  const stubs = stubsOf({ 'stubs/a.hbs': 'mine' }, { http: 'express' }, packages);
  expect(stubs.find('a.hbs')?.text).toBe('mine');
  expect(stubs.findPackaged('a.hbs')?.text).toBe('express');
});

it('lists only the stubs that apply to the project', () => {
  const named = (http: 'hono' | 'express') =>
    stubsOf({}, { http }, packages)
      .names()
      .filter((name) => name.endsWith('only.hbs'));
  expect(named('hono')).toEqual([]);
  expect(named('express')).toEqual(['only.hbs']);
});

it('finds nothing outside the stub folders', () => {
  expect(stubsOf({}).has('../package.json')).toBe(false);
});
