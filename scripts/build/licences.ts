import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function sectionOf(folder: string): string {
  const { name, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    name: string;
    license: string;
  };
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `# ${name}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}\n`;
}

/** The bundles hold copies of libraries, so they ship with their licences. */
export function writeLicences(bundledFiles: string[]): void {
  const folders = bundledFiles.flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  writeFileSync('dist/lib/LICENSES.md', [...new Set(folders)].sort().map(sectionOf).join('\n'));
}
