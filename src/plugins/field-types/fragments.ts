import { code, imported, type Code, type FieldType } from '../../core/api.js';

export const z = imported('z', 'zod');
export const faker = imported('faker', '@faker-js/faker');

/** One of the app's shared Zod rules. */
export const sharedRule = (name: string): Code => imported(name, '~/src/http/rules.ts');

/** `.min(1).max(9)`, for the bounds that are set. */
export const bounds = (min: number | undefined, max: number | undefined): string =>
  (min === undefined ? '' : `.min(${min})`) + (max === undefined ? '' : `.max(${max})`);

/** A call of one of the app's form controls. */
export const control = (name: string, argument: Code | string = ''): Code =>
  code`${imported(name, '~/src/admin/controls.ts')}(${argument})`;

/** A hook that shows a value with one of the app's displays. */
export function display(name: string): FieldType['display'] {
  return (_field, { value }) => code`${imported(name, '~/src/admin/displays.ts')}(${value})`;
}
