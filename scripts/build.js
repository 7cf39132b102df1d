import { tsImport } from 'tsx/esm/api';

await tsImport('./build/index.ts', import.meta.url);
