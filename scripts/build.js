import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** These are large or seldom needed, and are loaded lazily. Every other library is bundled. */
const HEAVY = ['diff', 'jiti', 'memfs', 'minimatch', 'prettier', 'ts-morph', 'yaml'];

const PUBLIC = ['index', 'testing'].filter((name) => existsSync(`src/${name}.ts`));

const SHARED = {
  outdir: 'dist/lib',
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  external: [...HEAVY, ...Object.keys(manifest.devDependencies)],
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/**
 * The command is one CommonJS script, the only form whose bytecode Node 20 can save. Such a script
 * can't use `import()`, so each becomes a `require`: still lazy, but it takes a path, not a URL.
 */
const COMMAND = {
  entryPoints: { cli: 'src/cli/main.ts' },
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

const LAUNCHER = { entryPoints: ['src/cli/launch.ts'], format: 'esm' };

const LIBRARY = {
  entryPoints: PUBLIC.map((name) => `src/${name}.ts`),
  format: 'esm',
  splitting: true,
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`,
  },
};

/** Returns the source files that went into the bundles. */
async function bundle() {
  rmSync('dist/lib', { recursive: true, force: true });
  const results = await Promise.all(
    [COMMAND, LAUNCHER, LIBRARY].map((options) => build({ ...SHARED, ...options })),
  );
  for (const name of PUBLIC) {
    writeFileSync(`dist/${name}.js`, `export * from './lib/${name}.js';\n`);
  }
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

function writeLicences(bundledFiles) {
  const folders = bundledFiles.flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  const sections = [...new Set(folders)].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}\n`;
  });
  writeFileSync('dist/lib/LICENSES.md', sections.join('\n'));
}

/** Runs a command in an empty project, to save the bytecode of all that it needs. */
function saveBytecode(commandLine) {
  const launcher = JSON.stringify(pathToFileURL('dist/lib/launch.js'));
  const script = `import(${launcher}).then(({ rehearse }) => rehearse(${JSON.stringify(commandLine.split(' '))}))`;
  const cwd = mkdtempSync(join(tmpdir(), 'stubsmith-build-'));
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  spawnSync(process.execPath, ['--eval', script], { cwd, stdio: 'ignore' });
  rmSync(cwd, { recursive: true });
}

function writeDeclarations() {
  rmSync('dist/types', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--emitDeclarationOnly'], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}

// esbuild has printed its own errors by the time that it rejects.
writeLicences(await bundle().catch(() => process.exit(1)));
saveBytecode('--help');
saveBytecode('make:resource Post title category:belongsTo --dry-run --no-format');
if (!process.argv.includes('--no-types')) writeDeclarations();
