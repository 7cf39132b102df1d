import type { Names } from '../names.js';

/** Each identifier that follows from a model's stem, after the generator whose file exports it. */
export const DERIVED_SYMBOLS = {
  newType: ['model', (stem) => `type New${stem.pascal}`],
  relations: ['model', (stem) => `${stem.pluralCamel}Relations`],
  idSchema: ['validator', (stem) => `${stem.camel}IdSchema`],
  createSchema: ['validator', (stem) => `create${stem.pascal}Schema`],
  updateSchema: ['validator', (stem) => `update${stem.pascal}Schema`],
  listSchema: ['validator', (stem) => `list${stem.pluralPascal}Schema`],
  showSchema: ['validator', (stem) => `show${stem.pascal}Schema`],
  createInput: ['validator', (stem) => `type Create${stem.pascal}Input`],
  updateInput: ['validator', (stem) => `type Update${stem.pascal}Input`],
  listQuery: ['validator', (stem) => `type List${stem.pluralPascal}Query`],
  transformer: ['transformer', (stem) => `${stem.camel}Transformer`],
  policy: ['policy', (stem) => `${stem.camel}Policy`],
  controller: ['controller', (stem) => `${stem.camel}Controller`],
  list: ['controller', (stem) => `list${stem.pluralPascal}`],
  find: ['controller', (stem) => `find${stem.pascal}`],
  create: ['controller', (stem) => `create${stem.pascal}`],
  update: ['controller', (stem) => `update${stem.pascal}`],
  delete: ['controller', (stem) => `delete${stem.pascal}`],
  restore: ['controller', (stem) => `restore${stem.pascal}`],
  adminViews: ['views', (stem) => `${stem.camel}AdminViews`],
  adminRoutes: ['pages', (stem) => `${stem.camel}AdminRoutes`],
  factory: ['factory', (stem) => `${stem.camel}Factory`],
} satisfies { [kind: string]: [generator: string, name: (stem: Names) => string] };
