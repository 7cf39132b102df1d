import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** Runs common commands in a new project, to save the bytecode of all that they need. */
export function saveBytecode(): void {
  const cwd = mkdtempSync(join(tmpdir(), 'stubsmith-build-'));
  const launcher = JSON.stringify(resolve('dist/lib/launch.cjs'));
  const run = (entry: 'launch' | 'rehearse', line: string): void => {
    const script = `require(${launcher}).${entry}(${JSON.stringify(line.split(' '))})`;
    execFileSync(process.execPath, ['--eval', script], { cwd, stdio: 'pipe' });
  };
  try {
    writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
    // Laying the base app is rare, and its bytecode would slow every other command.
    run('launch', 'make:resource Category name --no-format');
    run('rehearse', '--help');
    run('rehearse', 'make:resource Post title body:text category:belongsTo --no-format');
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}
