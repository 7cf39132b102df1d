import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { repository } from './app.js';

/**
 * Installs the packages of a folder in test/fixtures, and returns their node_modules and versions.
 * They stay in the temporary folder for the next run, away from this repository's newer ones.
 */
export async function fixturePackages(fixture: string) {
  const manifest = readFileSync(join(repository, 'test/fixtures', fixture, 'package.json'), 'utf8');
  const hash = createHash('sha256').update(manifest).digest('hex').slice(0, 12);
  const folder = join(tmpdir(), `stubsmith-${fixture}-${hash}`);
  if (!existsSync(join(folder, 'node_modules'))) {
    // An install that is cut short must not be taken for a whole one.
    const pending = mkdtempSync(`${folder}-`);
    writeFileSync(join(pending, 'package.json'), manifest);
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund'];
    await promisify(execFile)('npm', ['install', ...flags], { cwd: pending });
    rmSync(folder, { recursive: true, force: true });
    renameSync(pending, folder);
  }
  const versions: Record<string, string> = JSON.parse(manifest).dependencies;
  return { modules: join(folder, 'node_modules'), versions };
}
