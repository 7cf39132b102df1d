import { defineGenerator, defineTemplate } from '../../core/api.js';

const model = defineGenerator({
  name: 'model',
  description: 'Make a Drizzle table with its relations and types',
  examples: ['stubsmith make:model Post --fields="title:string,body:text"'],
  subject: 'resource',
  stub: 'model.ts.hbs',
  to: '~/src/models/{{path}}.ts',
  exportFrom: '~/src/db/schema.ts',
  needsOfRelated: ['model'],
});

// It has no destination: a run writes one numbered migration, for all the tables that it changes.
const migration = defineGenerator({
  name: 'migration',
  description: 'Make a migration, with its snapshot and journal entry',
  stub: 'migration.sql.hbs',
  needs: ['model'],
  needsOfRelated: ['migration'],
});

const validator = defineGenerator({
  name: 'validator',
  description: 'Make the Zod schemas for create, update and list',
  suffix: 'Validator',
  stub: 'validator.ts.hbs',
  to: '~/src/validators/{{path}}.ts',
  needs: ['model'],
});

const transformer = defineGenerator({
  name: 'transformer',
  description: 'Make the function that turns a row into JSON',
  suffix: 'Transformer',
  stub: 'transformer.ts.hbs',
  to: '~/src/transformers/{{path}}.ts',
  needs: ['model'],
});

const policy = defineGenerator({
  name: 'policy',
  description: 'Make the rules for who may see and change rows',
  suffix: 'Policy',
  stub: 'policy.ts.hbs',
  to: '~/src/policies/{{path}}.ts',
  needs: ['model'],
});

const controller = defineGenerator({
  name: 'controller',
  description: 'Make the queries and HTTP handlers',
  suffix: 'Controller',
  stub: 'controller.ts.hbs',
  to: '~/src/controllers/{{path}}.ts',
  needs: ['model', 'validator', 'transformer', 'policy'],
  needsOfRelated: ['transformer', 'policy'],
});

const route = defineGenerator({
  name: 'route',
  description: 'Add a controller to the routes file',
  stub: 'route.ts.hbs',
  to: '~/src/routes.ts',
  append: true,
  needs: ['controller'],
});

const factory = defineGenerator({
  name: 'factory',
  description: 'Make a factory of plausible rows',
  suffix: 'Factory',
  stub: 'factory.ts.hbs',
  to: '~/src/db/factories/{{path}}.ts',
  exportFrom: '~/src/db/factories/index.ts',
  needs: ['model'],
  needsOfRelated: ['factory'],
});

const test = defineGenerator({
  name: 'test',
  description: 'Make tests of every route',
  suffix: 'Test',
  stub: 'test.ts.hbs',
  to: '~/test/{{path}}.test.ts',
  needs: ['migration', 'route', 'factory'],
  needsOfRelated: ['factory'],
});

export const resourceGenerators = [
  model,
  migration,
  validator,
  transformer,
  policy,
  controller,
  route,
  factory,
  test,
];

export const apiTemplate = defineTemplate({
  name: 'api',
  description: 'A JSON API with its model, migration, factory and tests',
  generators: resourceGenerators.map(({ name }) => name),
});
