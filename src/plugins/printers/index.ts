import { controllerPrinters } from './controller.js';
import { relations } from '../../targets/data/drizzle/printers/relations.js';
import { factoryPrinters } from './factory.js';
import { modelPrinters } from '../../targets/data/drizzle/printers/model.js';
import { testAssertionPrinters } from './test-assertions.js';
import { testCallerPrinters } from './test-callers.js';
import { testDataPrinters } from './test-data.js';
import { transformerPrinters } from './transformer.js';
import { validatorPrinters } from './validator.js';

export const printers = [
  ...modelPrinters,
  relations,
  ...validatorPrinters,
  ...transformerPrinters,
  ...controllerPrinters,
  ...factoryPrinters,
  ...testCallerPrinters,
  ...testDataPrinters,
  ...testAssertionPrinters,
];
