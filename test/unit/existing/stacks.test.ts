import { describe, expect, it } from 'vitest';
import { projectOf } from '../changing/project.js';

const manifest = (dependencies: object, more = {}) => ({
  'package.json': JSON.stringify({ name: 'theirs', type: 'module', dependencies, ...more }),
});

describe('a stack that the templates are not for', () => {
  it.each([
    [
      { koa: '^3.0.0' },
      'runs on Koa, and the built-in templates are for Hono, Express and Fastify',
    ],
    [{ express: '^5.0.0', '@nestjs/core': '^11.0.0' }, 'runs on NestJS'],
    [{ hono: '^4.0.0', '@prisma/client': '^6.0.0' }, 'uses Prisma'],
    [
      { hono: '^4.0.0', 'drizzle-orm': '^1.0.0-beta.2' },
      'has Drizzle ^1.0.0-beta.2, and generated code needs 0.36 to 0.45',
    ],
    [
      { hono: '^4.0.0', 'drizzle-orm': 'beta' },
      'has Drizzle beta, and generated code needs 0.36 to 0.45',
    ],
    [{ express: '^3.21.0' }, 'npm install express@4'],
    [{ fastify: '^4.29.0' }, 'npm install fastify@5'],
    [{ fastify: '^5.0.0', '@nestjs/core': '^11.0.0' }, 'runs on NestJS'],
    [{ hono: '^4.0.0', zod: '~3.23.0' }, 'npm install zod@3.25'],
  ])('%j is named before anything is written', async (dependencies, words) => {
    const project = projectOf(manifest(dependencies));

    expect(await project.fails('init', { install: false })).toContain(words);
    expect(await project.fails('make:resource', { name: 'Post' })).toContain(words);
  });

  it.each([{ fastify: '^5.0.0', prisma: '^6.0.0' }, { react: '^19.0.0' }])(
    "runs the user's own generator, and lays no app, with %j",
    async (dependencies) => {
      const project = projectOf(
        { ...manifest(dependencies), 'stubs/card.tsx.hbs': 'export const {{name.pascal}} = 1;\n' },
        { generators: [{ name: 'card', stub: 'card.tsx.hbs', to: 'ui/{{path}}.tsx' }] },
      );

      await project.must('make:card', { name: 'PriceTag' });

      expect(project.read('ui/price-tag.tsx')).toBe('export const PriceTag = 1;\n');
      expect(project.exists('src')).toBe(false);
      expect(project.read('package.json')).toBe(manifest(dependencies)['package.json']);
    },
  );
});

describe('imports', () => {
  async function controllerIn(files: Record<string, string>) {
    const project = projectOf({ ...manifest({ hono: '^4.0.0' }), ...files });
    await project.must('make:resource', { name: 'Post', fields: 'title' });
    return project.read('src/controllers/post.ts');
  }

  it('have .js endings in a NodeNext project', async () => {
    const files = { 'tsconfig.json': '{ "compilerOptions": { "module": "NodeNext" } }' };

    expect(await controllerIn(files)).toContain("from '../models/post.js'");
  });

  it('use an alias that a bundler project inherits', async () => {
    const files = {
      'tsconfig.json': '\uFEFF{\r\n  // shared\r\n  "extends": "./base.json",\r\n}',
      'base.json':
        '{ "compilerOptions": { "moduleResolution": "bundler", "paths": { "@/*": ["./src/*"] } } }',
    };

    expect(await controllerIn(files)).toContain("from '@/models/post'");
  });

  it.each([
    ["import '~/drizzle/db';\nimport '@/env';", '@/models/post'],
    ["import '~/src/env';", '~/src/models/post'],
    ["import './env';", '../models/post'],
  ])('follow a source that has %j', async (source, module) => {
    const paths = { '~/*': ['./*'], '@/*': ['./src/*'] };
    const files = {
      'tsconfig.json': JSON.stringify({ compilerOptions: { moduleResolution: 'bundler', paths } }),
      'src/main.ts': source,
    };

    expect(await controllerIn(files)).toContain(`from '${module}'`);
  });
});
