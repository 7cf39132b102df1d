import { enumType } from './enum.js';
import { exactNumberTypes } from './exact-numbers.js';
import { json } from './json.js';
import { momentTypes } from './moments.js';
import { numberTypes } from './numbers.js';
import { textTypes } from './text.js';

export const fieldTypes = [
  ...textTypes,
  ...numberTypes,
  ...exactNumberTypes,
  ...momentTypes,
  json,
  enumType,
];
