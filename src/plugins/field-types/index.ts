import { boolean } from './boolean.js';
import { enumType } from './enum.js';
import { bigint, decimal } from './exact-numbers.js';
import { email, url, uuid } from './formats.js';
import { json } from './json.js';
import { date, datetime, time } from './moments.js';
import { float, integer } from './numbers.js';
import { password } from './password.js';
import { string, text } from './text.js';

const texts = [string, text, email, url, uuid, password];
const numbers = [integer, float, boolean, bigint, decimal];

export const fieldTypes = [...texts, ...numbers, date, time, datetime, json, enumType];
