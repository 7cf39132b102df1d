import { code, imported, type FieldType } from '../../core/api.js';
import { checkOrder, fixed, refuse, type DeclaredField } from './checks.js';
import { bounds, control, faker, z } from './fragments.js';
import { limit } from './lengths.js';

function passwordRange(field: DeclaredField): [number, number] {
  const max = limit(field, 'max', 1000) ?? Math.max(200, limit(field, 'min', 1000) ?? 0);
  return [limit(field, 'min', 1000) ?? Math.min(8, max), max];
}

export const password: FieldType = {
  name: 'password',
  description: 'Stored as a scrypt hash, and never sent out',
  column(field) {
    refuse(field, 'args', 'unsigned', 'unique', 'index');
    const [min, max] = passwordRange(field);
    checkOrder(field, min <= max);
    return { kind: 'string', length: 255 };
  },
  // No password hashes to this, so nobody can sign in until one is set.
  zero: () => fixed(''),
  rule: (field) => code`${z}.string()${bounds(...passwordRange(field))}`,
  store: (_field, { value }) =>
    code`await ${imported('hashPassword', '~/src/passwords.ts')}(${value})`,
  factory: () => code`await ${imported('samplePasswordHash', '~/src/db/sample-password.ts')}()`,
  sample(field) {
    const [min, max] = passwordRange(field);
    return code`${faker}.internet.password({ length: ${Math.min(Math.max(16, min), max)} })`;
  },
  expected: () => code`${imported('expect', 'vitest')}.stringMatching(/^scrypt:/) as unknown`,
  invalid: () => code('42'),
  control: () => control('passwordInput'),
  hidden: true,
};
