import { defineGenerator, inputError, isIdentifier, literal, namesOf } from '../../core/api.js';

function membersOf(values: readonly string[]): { key: string; value: string }[] {
  const members = new Map<string, string>();
  for (const value of values) {
    const { pascal } = namesOf(value);
    const key = isIdentifier(pascal) ? pascal : literal(value);
    const twin = members.get(key);
    if (twin !== undefined) {
      throw inputError(`"${twin}" and "${value}" would both be ${key}.`, 'Leave one of them out.');
    }
    members.set(key, value);
  }
  return [...members].map(([key, value]) => ({ key, value }));
}

export const enumeration = defineGenerator({
  name: 'enum',
  description: 'Make an enum that fields can use',
  examples: ['stubsmith make:enum PublishStatus draft live'],
  subject: 'name',
  suffix: 'Enum',
  to: '~/src/enums/{{path}}.ts',
  inputs: {
    values: {
      type: 'list',
      argument: true,
      description: 'Its values',
      default: ['active', 'inactive'],
    },
  },
  run: ({ inputs, render }) =>
    render('enum.ts.hbs', { data: { members: membersOf(inputs.values) } }),
});
