import { code, imported, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { DeclaredField } from '../../core/resource.js';
import { bounds, checkOrder, faker, fixed, refuse, z } from './fragments.js';
import { limit } from './lengths.js';
import { control } from './pages.js';

const passwords = (name: string): Code => imported(name, '~/src/passwords.ts');

function passwordRange(field: DeclaredField): [number, number] {
  const max = limit(field, 'max', 1000) ?? Math.max(200, limit(field, 'min', 1000) ?? 0);
  return [limit(field, 'min', 1000) ?? Math.min(8, max), max];
}

export const password = defineFieldType({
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
  store: (_field, { value }) => code`await ${passwords('hashPassword')}(${value})`,
  factory: () => code`await ${imported('samplePasswordHash', '~/src/db/sample-password.ts')}()`,
  sample: (field) =>
    code`${faker}.internet.password({ length: ${Math.min(Math.max(16, passwordRange(field)[0]), passwordRange(field)[1])} })`,
  expected: () => code`${imported('expect', 'vitest')}.stringMatching(/^scrypt:/)`,
  invalid: () => code('42'),
  control: () => control('passwordInput'),
  hidden: true,
});
