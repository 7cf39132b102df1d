import { camelCase, kebabCase } from 'change-case';
import type { Input, Inputs } from '../../core/command.js';
import { inputError, type StubsmithError } from '../../core/errors.js';

const LONGEST_SIGNATURE = 4000;
const EXAMPLE = 'For example: "digest:send {user} {--limit=5} {--dry}".';

/** Every command has these flags already. */
const SHARED_FLAGS = 'cwd dry-run force format help interaction json markers quiet version yes';

const COMMAND = /^[a-z][a-z\d-]*(:[a-z][a-z\d-]*)*$/;
const PARAMETER = /^(--)?([a-z][\w-]*)(?::(string|number))?(\?\*|\*\?|\?|\*)?(?:\s*=\s*([^]*))?$/i;

type Parameter = [name: string, input: Input];

function badParameter(token: string, problem: string, hint = EXAMPLE): StubsmithError {
  return inputError(`{${token}} in the signature ${problem}.`, hint);
}

/** Whether the text is a number that reads back as itself, unlike a postcode such as 007. */
function isNumber(text: string): boolean {
  return Number.isFinite(Number(text)) && String(Number(text)) === text;
}

function valueOf(token: string, type: string | undefined, fallback: string): Input {
  const text = fallback.replace(/^(['"])([^]*)\1$/, '$2');
  if (type === 'number' && fallback !== '' && !(text.trim() && Number.isFinite(Number(text)))) {
    throw badParameter(token, 'has a default that is not a number');
  }
  const isNumeric = type === undefined ? isNumber(fallback) : type === 'number';
  if (fallback === '') return isNumeric ? { type: 'number' } : {};
  return isNumeric ? { type: 'number', default: Number(text) } : { default: text };
}

function listOf(token: string, type: string | undefined, fallback: string): Input {
  if (type === 'number') throw badParameter(token, 'is a list, which holds text only');
  const items = fallback.split(',').map((item) => item.trim());
  return fallback === '' ? { type: 'list' } : { type: 'list', default: items };
}

function parseParameter(token: string): Parameter {
  const [head = '', ...rest] = token.split(/\s+:\s+/);
  const [, dashes, word, type, marks = '', fallback] = PARAMETER.exec(head) ?? [];
  if (word === undefined) {
    const long = /^--\w\|(.+)/.exec(head)?.[1];
    if (long === undefined) throw badParameter(token, 'is neither an argument nor a flag');
    throw badParameter(token, 'has a one-letter form, which flags lack', `Write {--${long}}.`);
  }
  if (SHARED_FLAGS.split(' ').includes(kebabCase(word).replace(/^no-/, ''))) {
    const hint = 'Choose another name. A command reads the shared flags from its context.';
    throw badParameter(token, 'has the name of a flag that every command has', hint);
  }

  const isList = marks.includes('*') || fallback?.startsWith('*') === true;
  const isSwitch = dashes !== undefined && !isList && (type ?? fallback) === undefined;
  const read = isList ? listOf : valueOf;
  const value: Input = isSwitch
    ? { type: 'boolean', default: false }
    : read(token, type?.toLowerCase(), fallback?.replace(/^\*/, '') ?? '');
  const isRequired = dashes === undefined && !marks.includes('?') && fallback === undefined;
  const input: Input = {
    ...(dashes === undefined && { argument: true }),
    ...(isRequired && { required: true }),
    ...value,
    ...(rest.length > 0 && { description: rest.join(' : ') }),
  };
  return [camelCase(word, { mergeAmbiguousCharacters: true }), input];
}

function checkOrder(parameters: Parameter[]): void {
  const names = parameters.map(([name]) => name);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated !== undefined)
    throw inputError(`The signature has "${repeated}" twice.`, 'Give each input its own name.');

  const positional = parameters.filter(([, input]) => input.argument);
  positional.forEach(([name, input], index) => {
    const [nextName, next] = positional[index + 1] ?? [];
    if (next === undefined) return;
    const hint = `Put {${nextName}} before {${name}}.`;
    if (input.type === 'list')
      throw inputError(`The list "${name}" takes all the remaining words.`, hint);
    if (!input.required && next.required)
      throw inputError(`The required "${nextName}" follows the optional "${name}".`, hint);
  });
}

/** Reads a signature such as `digest:send {user} {--limit=5 : How many} {--dry}`. */
export function parseSignature(signature: string): { command: string; inputs: Inputs } {
  if (signature.length > LONGEST_SIGNATURE) {
    throw inputError(`A signature has at most ${LONGEST_SIGNATURE} characters.`, EXAMPLE);
  }
  const [, command = '', rest = ''] = /^\s*([^\s{]*)([^]*)$/.exec(signature) ?? [];
  if (!COMMAND.test(command)) {
    throw inputError(
      `A signature starts with the command's name, and "${command}" can't be one.`,
      `Use small letters, digits, hyphens and colons. ${EXAMPLE}`,
    );
  }

  const braces = /\{([^{}]*)\}/g;
  const stray = rest.replace(braces, ' ').trim();
  if (stray !== '') {
    throw inputError(`"${stray}" in the signature is not inside a pair of braces.`, EXAMPLE);
  }
  const tokens = [...rest.matchAll(braces)].map(([, token = '']) => token.trim());
  const parameters = tokens.map(parseParameter);
  checkOrder(parameters);
  return { command, inputs: Object.fromEntries(parameters) };
}
