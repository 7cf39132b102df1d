import { describe, expect, it } from 'vitest';
import { findExportedEnum } from '../../../src/project/enums.js';
import { project } from '../tree/project.js';

function find(source: string) {
  const tree = project({
    'src/broken.ts': 'Status is not ( parsed',
    'src/index.ts': "export { Status } from './types/status.js';",
    'src/node_modules/a/index.ts': "export enum Status { A = 'a' }",
    'src/types/status.ts': source,
  }).tree();
  return findExportedEnum(tree, 'src', 'Status');
}

describe('findExportedEnum', () => {
  const members = [
    { key: 'Draft', value: 'draft' },
    { key: 'on-air', value: "it's live" },
  ];

  it.each([
    [
      `export enum Status { Draft = 'draft', 'on-air' = "it's live" }`,
      { form: 'object', hasType: true, members },
    ],
    [
      `export const Status = { Draft: 'draft', 'on-air': "it's live" } as const;`,
      { form: 'object', hasType: false, members },
    ],
    [
      "export const Status = ['a'] as const satisfies B;\nexport type Status = 'a';",
      { form: 'array', hasType: true, members: [{ value: 'a' }] },
    ],
    [
      "enum Inner { A = 'a' }\nexport { Inner as Status };",
      { form: 'object', hasType: true, members: [{ key: 'A', value: 'a' }] },
    ],
  ])('reads %s', async (source, expected) => {
    expect(await find(source)).toEqual({ path: 'src/types/status.ts', ...expected });
  });

  it.each([
    "enum Status { A = 'a' }",
    "// export enum Status { A = 'a' }",
    'export const Status = 1;',
  ])('finds nothing in %s', async (source) => {
    expect(await find(source)).toBeUndefined();
  });

  it.each([
    ['export enum Status { A, B }', 'not a plain string'],
    ["export const enum Status { A = 'a' }", 'const enum'],
    ["export const Status = ['a'];", 'as const'],
    ['export enum Status {}', 'no members'],
  ])('refuses %s', async (source, message) => {
    await expect(find(source)).rejects.toMatchObject({
      exitCode: 2,
      message: expect.stringContaining(message),
    });
  });
});
