// Builds dist/. With --no-types it leaves out the declarations, which take most of the time.
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundles.js';
import { saveBytecode } from './bytecode.js';
import { writeLicences } from './licences.js';
import { saveParsedStubs } from './parsed-stubs.js';

function writeDeclarations(): void {
  rmSync('dist/types', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--emitDeclarationOnly'], {
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}

writeLicences(await bundle());
saveParsedStubs();
saveBytecode();
if (!process.argv.includes('--no-types')) writeDeclarations();
