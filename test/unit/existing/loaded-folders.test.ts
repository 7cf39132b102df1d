import { expect, it } from 'vitest';
import { loadedFolders } from '../../../src/targets/http/loaded-folders.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';
import { memoryProject } from '../../support/in-memory.js';
import { projectOf } from '../changing/project.js';

const appWith = (options: string) => `import load from '@fastify/autoload';
import Fastify from 'fastify';
export const app = Fastify();
app.register(load, ${options});
`;

it.each([
  ["{ dir: join(__dirname, 'routes') }", ['src/routes']],
  ["{ dir: path.join(import.meta.dirname, 'http', 'v1'), prefix: '/v1' }", ['src/http/v1']],
  ["{ dir: fileURLToPath(new URL('../plugins/', import.meta.url)), options }", ['plugins']],
  ["{ dir: resolve('src/routes'), }", ['src/routes']],
  ["{ dir: join(__dirname, 'modules'), matchFilter: /routes/ }", []],
  ["{ dir: folder, prefix: '/api' }", []],
])('finds the folder that is loaded with %s', (options, expected) => {
  const { vol } = memoryProject({ 'src/app.ts': appWith(options) });
  const files = new Tree('/app', vol as unknown as FileSystem);

  expect(loadedFolders(files, 'src', '@fastify/autoload')).toEqual(expected);
});

it('puts nothing into a folder that the app loads, and lets Vitest load that folder', async () => {
  const dependencies = { fastify: '^5.0.0', '@fastify/autoload': '^6.0.0' };
  const project = projectOf({
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    'src/app.ts': appWith("{ dir: join(__dirname, 'routes') }"),
    'src/routes/cars/index.ts': "export default async (app) => app.get('/', list);\n",
  });

  await project.must('make:resource', { name: 'Post', fields: 'title' });

  const loaded = Object.keys(project.files()).filter((path) => path.startsWith('src/routes/'));
  expect(loaded).toEqual(['src/routes/cars/index.ts']);
  expect(project.read('vitest.api.config.mts')).toContain("inline: ['@fastify/autoload']");
});
