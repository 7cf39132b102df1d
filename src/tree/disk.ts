import fsExtra from 'fs-extra';
import type { FileSystem } from './file-system.js';

export const disk: FileSystem = fsExtra;
