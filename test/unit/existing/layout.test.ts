import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { colocatedTests } from '../../../src/project/survey/destinations/colocated-tests.js';
import { surveyDestinations } from '../../../src/project/survey/destinations/index.js';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { Tree } from '../../../src/tree/tree.js';
import { memoryProject } from '../../support/in-memory.js';
import { projectOf } from '../changing/project.js';

const MANIFEST = JSON.stringify({
  type: 'module',
  dependencies: { hono: '^4.13.0' },
  devDependencies: { vitest: '^4.0.0' },
});

/** `paths` are below src/. One that ends in `=name` declares that table. */
function destinationsFor(paths: string, wanted?: 'layers' | 'features') {
  const entries = paths.split(' ').map((entry) => posix.join('src', entry).split('='));
  const texts = Object.fromEntries(entries.map(([path]) => [path, "app.get('/', list);"]));
  const { vol } = memoryProject({ 'package.json': MANIFEST, ...texts });
  const files = new Tree('/app', vol as unknown as FileSystem);
  const tables = entries.flatMap(([file, name]) => (name ? { name, file: file! } : []));
  const tests = colocatedTests(files, 'src');
  return surveyDestinations({ files, source: 'src', tables, schemaFiles: [], tests }, wanted);
}

describe('the survey', () => {
  it.each(['presentation', 'interfaces', 'infrastructure'])(
    'takes the layer %s for no feature',
    (layer) => {
      const paths = ['routes/index.ts', 'routes/goal.routes.ts', 'controllers/goal.controller.ts'];

      const { controller } = destinationsFor(paths.map((path) => `${layer}/${path}`).join(' '));

      expect(controller).toBe(`src/${layer}/controllers/{{path}}.controller.ts`);
    },
  );

  it.each([
    [
      'modules/auth/auth.routes.ts modules/posts/posts.routes.ts modules/posts/posts.schema.ts modules/posts/posts.repo.ts',
      {
        controller: 'src/modules/{{folders}}{{name.pluralKebab}}/{{name.pluralKebab}}.routes.ts',
        validator: 'src/modules/{{folders}}{{name.pluralKebab}}/{{name.pluralKebab}}.schema.ts',
        model: 'src/modules/{{folders}}{{name.pluralKebab}}/{{name.pluralKebab}}.model.ts',
        repository: 'src/modules/{{folders}}{{feature.kebab}}/{{feature.kebab}}.repo.ts',
      },
    ],
    [
      'routes/job/job.routes.ts routes/job/job.handlers.ts routes/job/job.test.ts routes/index.route.ts',
      {
        controller: 'src/routes/{{path}}/{{name.kebab}}.handlers.ts',
        test: 'src/routes/{{path}}/{{name.kebab}}.api.test.ts',
      },
    ],
    [
      'modules/car/controller/car.controller.ts modules/car/entity/car.entity.ts=cars',
      {
        model: 'src/modules/{{path}}/entity/{{name.kebab}}.entity.ts',
        policy: 'src/modules/{{path}}/policy/{{name.kebab}}.policy.ts',
      },
    ],
    [
      'car/route.ts car/schema.ts=cars car/__tests__/car.spec.ts',
      {
        controller: 'src/{{path}}/route.ts',
        model: 'src/{{path}}/schema.ts',
        validator: 'src/{{path}}/validator.ts',
        test: 'src/{{path}}/__tests__/api.spec.ts',
      },
    ],
    [
      'api/blogPost/blogPostRouter.ts',
      { policy: 'src/api/{{folders}}{{name.camel}}/{{name.camel}}Policy.ts' },
    ],
    [
      'features/Cars/CarController.ts',
      { policy: 'src/features/{{folders}}{{name.pluralPascal}}/{{name.pascal}}Policy.ts' },
    ],
    [
      'routes/car/index.ts db/schema/cars.ts=cars middlewares/log.ts',
      {
        controller: 'src/routes/{{path}}/index.ts',
        model: 'src/db/schema/{{folders}}{{name.pluralKebab}}.ts',
        middleware: 'src/middlewares/{{path}}.ts',
      },
    ],
    [
      'routes/cars/handlers.ts ../drizzle/schemas/cars.ts=cars ../drizzle/schemas/auth.ts=users',
      { model: 'drizzle/schemas/{{folders}}{{name.pluralKebab}}.ts' },
    ],
    [
      'controllers/cars.ts routes/cars.ts database/schema/cars.ts=cars database/schema/relations.ts auth/routes.ts',
      {
        controller: 'src/controllers/{{folders}}{{name.pluralKebab}}.ts',
        validator: 'src/validators/{{folders}}{{name.pluralKebab}}.ts',
        model: 'src/database/schema/{{folders}}{{name.pluralKebab}}.ts',
        factory: 'src/database/factories/{{folders}}{{name.pluralKebab}}.ts',
      },
    ],
    [
      'http/controller/car_part.controller.ts http/controller/car_part.test.ts validations/car.validation.ts models/Car.ts=cars',
      {
        validator: 'src/validations/{{folders}}{{name.snake}}.validation.ts',
        policy: 'src/http/policy/{{folders}}{{name.snake}}.policy.ts',
        model: 'src/models/{{folders}}{{name.pascal}}.ts',
        test: 'src/http/controller/{{folders}}{{name.snake}}.api.test.ts',
      },
    ],
  ])('follows %s', (paths, expected) => {
    expect(destinationsFor(paths)).toMatchObject(expected);
  });

  it('finds nothing in an app of a few files', () => {
    expect(destinationsFor('app.ts api/routes.ts routes/index.ts db/schema.ts=cars')).toEqual({});
  });

  it('lets --layout overrule what it finds', () => {
    expect(destinationsFor('modules/car/car.routes.ts', 'layers')).toEqual({});
    expect(destinationsFor('routes/cars.ts', 'features').controller).toBe(
      'src/features/{{path}}/{{name.kebab}}.controller.ts',
    );
  });
});

describe('in a project with features', () => {
  const FILES = {
    'package.json': MANIFEST,
    'src/modules/cars/cars.routes.ts': 'export {};\n',
    'src/modules/cars/cars.factory.ts': 'export {};\n',
    'src/modules/cars/cars.table.ts': `import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
export const cars = sqliteTable('cars', { id: integer('id').primaryKey() });\n`,
  };

  it("keeps the user's own destinations, and adds the others", async () => {
    const theirs =
      "export default {\n  destinations: {\n    policy: 'src/rules/{{path}}.ts',\n  },\n};\n";
    const project = projectOf(
      { ...FILES, 'stubsmith.config.ts': theirs },
      { destinations: { policy: 'src/rules/{{path}}.ts' } },
    );

    await project.must('init', { install: false });

    const config = project.read('stubsmith.config.ts');
    expect(config.match(/policy: .*/g)).toEqual(["policy: 'src/rules/{{path}}.ts',"]);
    expect(config).toMatch(/^ {4}controller: 'src\/modules\/.*\.routes\.ts',$/m);
  });
});

it('moves no generated file for another --layout, and says how to', async () => {
  const project = projectOf();
  await project.must('make:model', { name: 'Post' });

  expect(await project.fails('init', { layout: 'features' })).toMatch(
    /^2: .*laid out in layers.*controller: 'src\/features.*regenerate/s,
  );
});
