// Installs the packages if some are missing, so that a script works in a fresh clone.
// It is JavaScript, since nothing that runs TypeScript is there yet.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (names.some((name) => !existsSync(`node_modules/${name}/package.json`))) {
  execSync('npm install --include=dev --no-audit --no-fund', { stdio: 'inherit' });
}
