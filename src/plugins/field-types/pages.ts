import { code, imported, type Code, type CodePart } from '../../core/code.js';
import type { ValueHook } from '../../core/plugins.js';

/** A call of one of the app's form controls. */
export function control(name: string, argument: CodePart = ''): Code {
  return code`${imported(name, '~/src/admin/controls.ts')}(${argument})`;
}

/** A hook that shows a value with one of the app's displays. */
export function display(name: string): ValueHook {
  return (_field, { value }) => code`${imported(name, '~/src/admin/displays.ts')}(${value})`;
}
