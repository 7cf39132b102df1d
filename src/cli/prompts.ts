import * as clack from '@clack/prompts';
import type { Input, InputValue } from '../core/command.js';
import { messageOf, StubsmithError } from '../core/errors.js';
import { checkInputs } from '../core/inputs.js';
import type { Conflict } from '../core/ui.js';
import { colorDiff, conflictLegend, diffOf } from './diffs.js';
import type { Screen } from './terminal.js';

type Resolution = 'keep' | 'markers' | 'overwrite';

const PLACEHOLDERS: Partial<Record<NonNullable<Input['format']>, string>> = {
  fields: 'title:string, body?:text, category:belongsTo',
  options: 'key:value, other:value',
};

const CONFLICT_CAUSES: Record<Conflict['reason'], string> = {
  foreign: 'exists, and Stubsmith did not write it',
  edited: 'has your edits on lines that this run changes',
};

async function answered<T>(question: Promise<T>): Promise<Exclude<T, symbol>> {
  const answer = await question;
  if (clack.isCancel(answer)) throw new StubsmithError('Stopped.', { code: 'stopped' });
  return answer as Exclude<T, symbol>;
}

export async function ask(name: string, input: Input): Promise<InputValue> {
  const message = input.description ?? name;
  if (input.type === 'boolean') {
    return answered(clack.confirm({ message, initialValue: input.default === true }));
  }
  if (input.choices) {
    const options = input.choices.map((value) => ({ value }));
    return input.type === 'list'
      ? answered(clack.multiselect({ message, options, required: input.required === true }))
      : answered(clack.select({ message, options, initialValue: input.default?.toString() }));
  }

  const validate = (text = ''): string | undefined => {
    if (text.trim() === '') return input.required ? 'This is required.' : undefined;
    try {
      checkInputs({ [name]: input }, { [name]: text });
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  };
  if (input.format === 'secret') return answered(clack.password({ message, validate }));
  const placeholder = input.default?.toString() ?? (input.format && PLACEHOLDERS[input.format]);
  const text = await answered(clack.text({ message, placeholder, validate }));
  return text.trim() === '' ? undefined : text.trim();
}

export function confirm(message: string): Promise<boolean> {
  return answered(clack.confirm({ message, initialValue: false }));
}

export async function resolveConflict(
  { path, reason, current, generated, marked }: Conflict,
  screen: Screen,
): Promise<Resolution> {
  const isMerged = marked !== undefined;
  const options: clack.Option<'diff' | Resolution>[] = [
    { value: 'diff', label: 'Show the diff' },
    {
      value: 'keep',
      label: 'Keep my version',
      hint: isMerged ? 'where it clashes; the rest is merged' : undefined,
    },
    { value: 'overwrite', label: 'Overwrite it', hint: 'all of your edits in it go' },
  ];
  if (isMerged) options.push({ value: 'markers', label: 'Write both, with conflict markers' });
  const message = `${path} ${CONFLICT_CAUSES[reason]}.`;
  for (;;) {
    const choice = await answered(clack.select({ message, options }));
    if (choice !== 'diff') return choice;
    const diff = await diffOf({ path, before: current, after: marked ?? generated });
    screen.write(`\n${conflictLegend(screen.colors)}\n${colorDiff(diff, screen.colors)}\n\n`);
  }
}
