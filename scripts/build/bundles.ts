import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  devDependencies: Record<string, string>;
};

/** These are large or seldom needed, and are loaded lazily. Every other library is bundled. */
const HEAVY = ['diff', 'jiti', 'memfs', 'minimatch', 'prettier', 'ts-morph', 'yaml'];

const PUBLIC = ['index', 'testing'];

const SHARED: BuildOptions = {
  outdir: 'dist/lib',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: [...HEAVY, ...Object.keys(devDependencies)],
  legalComments: 'none',
  logLevel: 'warning',
};

/**
 * The command is one CommonJS script, the only form whose bytecode Node 20 can save. Such a script
 * can't use `import()`, so each becomes a `require`: still lazy, but it takes a path, not a URL.
 */
const COMMAND: BuildOptions = {
  entryPoints: {
    cli: 'src/main.ts',
    launch: 'src/launch.ts',
    'eslint-worker': 'src/render/linters/eslint-worker.ts',
  },
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
  // Less to read at each start. Names stay, for stack traces.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;`,
  },
};

const LIBRARY: BuildOptions = {
  entryPoints: PUBLIC.map((name) => `src/${name}.ts`),
  format: 'esm',
  splitting: true,
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`,
  },
};

/** The launcher reads the command as ASCII, and esbuild escapes nothing in a regular expression. */
function escapeToAscii(path: string): void {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

/** Returns the source files that went into the bundles. */
export async function bundle(): Promise<string[]> {
  rmSync('dist/lib', { recursive: true, force: true });
  const results = await Promise.all(
    [COMMAND, LIBRARY].map((options) => build({ ...SHARED, ...options, metafile: true })),
  );
  escapeToAscii('dist/lib/cli.cjs');
  for (const name of PUBLIC) {
    writeFileSync(`dist/${name}.js`, `export * from './lib/${name}.js';\n`);
  }
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}
