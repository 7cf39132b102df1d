import { code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { JsonValue } from '../../core/table.js';
import { faker, fixed, refuse, sharedRule, wrongDefault, z } from './fragments.js';
import { control, display } from './pages.js';

function parse(text: string): JsonValue | undefined {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}

export const json = defineFieldType({
  name: 'json',
  description: 'Any JSON value',
  aliases: ['jsonb'],
  column(field) {
    refuse(field, 'args', 'min', 'max', 'unsigned', 'unique', 'index');
    return { kind: 'json' };
  },
  default(field, { text }) {
    const value = parse(text) ?? undefined;
    if (value === undefined || text.includes('\\u0000'))
      throw wrongDefault(field, text, 'JSON, such as {} or []');
    return fixed(value);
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
});
