import { code, type FieldType } from '../../core/api.js';
import { fixed, plainColumn, wrongDefault, type JsonValue } from './checks.js';
import { control, display, faker, sharedRule, z } from './fragments.js';

function parse(text: string): JsonValue {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return null;
  }
}

export const json: FieldType = {
  name: 'json',
  description: 'Any JSON value',
  aliases: ['jsonb'],
  column: plainColumn('json', 'unique', 'index'),
  default(field, { text }) {
    const value = parse(text);
    if (value !== null && !text.includes('\\u0000')) return fixed(value);
    throw wrongDefault(field, text, 'JSON, such as {} or []');
  },
  zero: () => fixed({}),
  rule: () => sharedRule('jsonValue'),
  fromText: (_field, { value }) => code`${sharedRule('jsonParam')}(${value})`,
  outputSchema: () => code`${z}.unknown()`,
  factory: () => code`{ label: ${faker}.lorem.word(), count: ${faker}.number.int(100) }`,
  control: () => control('jsonInput'),
  display: display('showJson'),
  sortable: false,
  filterable: false,
};
