import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function ownFolder(): string {
  // A CommonJS bundle has no import.meta.
  const url = import.meta.url as string | undefined;
  return url === undefined ? __dirname : dirname(fileURLToPath(url));
}

let found: string | undefined;

/** The folder of Stubsmith's own package.json, whether this runs from src/ or from a bundle. */
export function packageRoot(): string {
  if (found !== undefined) return found;
  for (let folder = ownFolder(); folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return (found = folder);
  }
  throw new Error(`Stubsmith's package.json is not in any folder above ${ownFolder()}.`);
}
