import { enumType } from './enum.js';
import { exactNumberTypes } from './exact-numbers.js';
import { formatTypes } from './formats.js';
import { json } from './json.js';
import { momentTypes } from './moments.js';
import { numberTypes } from './numbers.js';
import { password } from './password.js';
import { textTypes } from './text.js';

export const fieldTypes = [
  ...textTypes,
  ...formatTypes,
  password,
  ...numberTypes,
  ...exactNumberTypes,
  ...momentTypes,
  json,
  enumType,
];
