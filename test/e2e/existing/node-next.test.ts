import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';

const DATABASES = [
  {
    database: 'sqlite',
    dialect: 'sqlite',
    core: 'sqlite',
    driver: 'libsql',
    packages: { '@libsql/client': '^0.18.0' },
  },
  {
    database: 'postgres',
    dialect: 'postgresql',
    core: 'pg',
    driver: 'node-postgres',
    packages: { pg: '^8.16.0' },
  },
  {
    database: 'mysql',
    dialect: 'mysql',
    core: 'mysql',
    driver: 'mysql2',
    packages: { mysql2: '^3.27.0' },
  },
] as const;

// `npm init` and `tsc --init` give this pair. TypeScript then resolves `import()` by other rules than `import`.
it.for(DATABASES)(
  'compiles and passes its tests in a CommonJS app with NodeNext, on $database',
  async ({ database, dialect, core, driver, packages }) => {
    const app = await createApp(database);
    onTestFinished(() => app.remove());
    const files = {
      'package.json': JSON.stringify({
        type: 'commonjs',
        dependencies: { 'drizzle-orm': '^0.45.0', express: '^5.2.0', ...packages },
        devDependencies: { 'drizzle-kit': '^0.31.0' },
      }),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true, types: ['node'] },
      }),
      'drizzle.config.ts': `export default { dialect: '${dialect}', schema: './src/schema.ts', out: './drizzle' };\n`,
      'src/schema.ts': `import { ${core}Table, text } from 'drizzle-orm/${core}-core';
export const notes = ${core}Table('notes', { body: text('body') });\n`,
      'src/db.ts': `import { drizzle } from 'drizzle-orm/${driver}';
export const db = drizzle(process.env.DATABASE_URL!);\n`,
      'src/app.ts': `import express from 'express';
import { db } from './db';
export const app = express();
app.locals.db = db;\n`,
    };
    for (const [path, text] of Object.entries(files)) app.write(path, text);

    await app.must('init', { install: false });
    await app.must('make:resource', { name: 'Post', fields: 'title:string:unique' });

    await app.typecheck();
    expect(await app.test()).toMatch(/Test Files +2 passed/);
  },
);
