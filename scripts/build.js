import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** These are large, or find their own files at run time. Every other library is bundled. */
const HEAVY = ['@clack/prompts', 'jiti', 'memfs', 'prettier', 'ts-morph', 'yaml'];

const PUBLIC = ['index', 'testing'].filter((name) => existsSync(`src/${name}.ts`));

/** Bundled CommonJS libraries call `require` for Node's own modules. */
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

/**
 * All code lands in dist/lib/, two folders deep like src/cli/, so that `../../` from
 * `import.meta.url` is the package's root in the bundle and in the source alike.
 */
async function bundle() {
  rmSync('dist/lib', { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: {
      cli: 'src/cli/main.ts',
      ...Object.fromEntries(PUBLIC.map((name) => [name, `src/${name}.ts`])),
    },
    outdir: 'dist/lib',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    external: [...HEAVY, ...Object.keys(manifest.devDependencies)],
    banner: { js: REQUIRE },
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
  });
  for (const name of PUBLIC) {
    writeFileSync(`dist/${name}.js`, `export * from './lib/${name}.js';\n`);
  }
  return Object.keys(metafile.inputs);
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
if (!process.argv.includes('--no-types')) writeDeclarations();
