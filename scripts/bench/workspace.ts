import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const STUBSMITH = resolve('bin/stubsmith.js');

// Extra certificates add about 100 ms to every start of Node, which would flatter the slower side.
const { NODE_EXTRA_CA_CERTS, DATABASE_URL, ...inherited } = process.env;
export const env: NodeJS.ProcessEnv = inherited;

/** The projects below it find their packages in this repository. */
export const scratch = mkdtempSync(join(tmpdir(), 'stubsmith-bench-'));
symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'), 'junction');
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function node(args: readonly string[], cwd: string): string {
  return execFileSync(process.execPath, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

export function writeFiles(root: string, files: Record<string, string>): string {
  mkdirSync(root, { recursive: true });
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  return root;
}

/** A new folder with these files, in which these Stubsmith commands have run. */
export function project(commands: string[], files: Record<string, string> = {}): string {
  const root = writeFiles(mkdtempSync(join(scratch, 'project-')), files);
  for (const command of commands) node([STUBSMITH, ...command.split(' ')], root);
  return root;
}
