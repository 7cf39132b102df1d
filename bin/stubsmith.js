#!/usr/bin/env node
// An import would go through Node's ESM loader, which is slower to start.
const load = process.getBuiltinModule('node:module').createRequire(import.meta.url);

await load('../dist/lib/launch.cjs').launch(process.argv.slice(2));
