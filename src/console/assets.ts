import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { packageRoot } from '../render/package-root.js';

export interface Asset {
  type: string;
  body: Buffer;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** The page's files by URL path. They are read once, so no request ever names a file on disk. */
export function loadAssets(): Map<string, Asset> {
  const folder = join(packageRoot(), 'templates', 'console');
  const entries = readdirSync(folder).flatMap((name): [string, Asset][] => {
    const type = TYPES[extname(name)];
    const path = name === 'index.html' ? '/' : `/${name}`;
    return type ? [[path, { type, body: readFileSync(join(folder, name)) }]] : [];
  });
  return new Map(entries);
}
