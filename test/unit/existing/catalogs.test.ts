import { memfs } from 'memfs';
import { expect, it } from 'vitest';
import { versionInUse } from '../../../src/project/survey/versions.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';

/** The version of drizzle-orm that apps/api asks for, with nothing installed. */
function versionWith(range: string, files: Record<string, string | object>) {
  const all = { 'apps/api/package.json': { dependencies: { 'drizzle-orm': range } }, ...files };
  const texts = Object.entries(all).map(([path, content]) => [
    path,
    typeof content === 'string' ? content : JSON.stringify(content),
  ]);
  const { fs } = memfs(Object.fromEntries(texts), '/repo');
  const tree = new Tree('/repo/apps/api', fs as unknown as FileSystem);
  return versionInUse(tree, tree.root, 'drizzle-orm');
}

const pnpm = (text: string) => ({ 'pnpm-workspace.yaml': `packages:\n  - apps/*\n${text}` });
const catalog = { 'drizzle-orm': '^0.40.1' };
const workspaces = ['./apps/**'];

it.each([
  ['catalog:', pnpm('catalog:\n  drizzle-orm: ^0.40.1\n')],
  ['catalog:', pnpm('catalog:\r\n  drizzle-orm: 0.40\r\n')],
  ['catalog:', pnpm('catalogs:\n  default:\n    drizzle-orm: ~0.40.0\n')],
  ['catalog:default', pnpm('catalog:\n  drizzle-orm: ^0.40.1\n')],
  [
    'catalog:db',
    pnpm('catalog: { drizzle-orm: 1.0.0 }\ncatalogs: { db: { drizzle-orm: 0.40.1 } }'),
  ],
  ['catalog:', { 'package.json': { workspaces: { packages: workspaces, catalog } } }],
  ['catalog:db', { 'package.json': { workspaces, catalogs: { db: catalog } } }],
  [
    'catalog:',
    { 'package.json': { workspaces }, '.yarnrc.yml': 'catalog: { drizzle-orm: ^0.40.1 }' },
  ],
  [
    'workspace:^',
    { ...pnpm(''), 'apps/orm/package.json': { name: 'drizzle-orm', version: '0.40.2' } },
  ],
])('looks up %s in %j', (range, files) => {
  expect(versionWith(range, files)).toMatch(/^[\^~]?0\.40\b/);
});

it('takes no catalog of a workspace that leaves the project out', () => {
  const files = pnpm('  - "!apps/api"\ncatalog:\n  drizzle-orm: ^0.40.1\n');
  expect(versionWith('catalog:', files)).toBe('catalog:');
});

it('names a workspace file that is damaged', () => {
  expect(() => versionWith('catalog:', pnpm('catalog: [\n'))).toThrow(
    '../../pnpm-workspace.yaml is not valid YAML',
  );
});
