import { controllerPrinters } from './controller.js';
import { factoryPrinters } from './factory.js';
import { testAssertionPrinters } from './test-assertions.js';
import { testCallerPrinters } from './test-callers.js';
import { testDataPrinters } from './test-data.js';
import { transformerPrinters } from './transformer.js';
import { validatorPrinters } from './validator.js';

export const printers = [
  ...validatorPrinters,
  ...transformerPrinters,
  ...controllerPrinters,
  ...factoryPrinters,
  ...testCallerPrinters,
  ...testDataPrinters,
  ...testAssertionPrinters,
];
