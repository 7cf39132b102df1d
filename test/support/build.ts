import { execFileSync } from 'node:child_process';

/** Tests that start the command need the bundle of today's source. */
export default function build() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build/index.ts', '--no-types'], {
    stdio: 'inherit',
  });
}
