import { code, type FieldType } from '../../core/api.js';
import { fixed, plainColumn, wrongDefault } from './checks.js';
import { control, display, faker, sharedRule, z } from './fragments.js';

export const boolean: FieldType = {
  name: 'boolean',
  description: 'True or false',
  aliases: ['bool'],
  column: plainColumn('boolean', 'unique'),
  default(field, { text }) {
    if (/^(true|yes|1)$/i.test(text)) return fixed(true);
    if (/^(false|no|0)$/i.test(text)) return fixed(false);
    throw wrongDefault(field, text, 'true or false');
  },
  zero: () => fixed(false),
  rule: () => code`${z}.boolean()`,
  fromText: (_field, { value }) => code`${sharedRule('booleanParam')}(${value})`,
  outputSchema: () => code`${z}.boolean()`,
  factory: () => code`${faker}.datatype.boolean()`,
  invalid: () => code("'maybe'"),
  // A checkbox has no third state, for null or for a hidden value that is to stay.
  control: ({ nullable, hidden }) => control(nullable || hidden ? 'yesNoInput' : 'checkboxInput'),
  display: display('showBoolean'),
};
