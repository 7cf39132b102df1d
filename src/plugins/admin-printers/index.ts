import { entryPrinters } from './entries.js';
import { adminForm } from './form.js';
import { adminRelated } from './related.js';
import { pageTestPrinters } from './test-input.js';

export const adminPrinters = [adminRelated, ...entryPrinters, adminForm, ...pageTestPrinters];
