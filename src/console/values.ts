import { lstatSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep, win32 } from 'node:path';
import type { CommandInfo } from '../core/command.js';
import { inputError } from '../core/errors.js';

const PLAIN_OPTION = /^[\p{L}\p{N}_-]+(\s*:\s*[\p{L}\p{N}_-]*)?$/u;
const PLAIN_TEXT = /^[\p{L}\p{M}\p{N} _.,:/@-]*$/u;

function isPresent(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // Too long to be a file's name, or below something that is no folder.
    return false;
  }
}

/** Whether the text, taken as a path on any system, ends up outside the root. Links are followed. */
export function leavesProject(root: string, text: string): boolean {
  const path = text.replace(/^(file|sqlite):/i, '').replaceAll('\\', '/');
  if (win32.isAbsolute(path) || path.startsWith('~/') || path.split('/').includes('..'))
    return true;

  let existing = resolve(root, path);
  while (!isPresent(existing)) existing = dirname(existing);
  try {
    const fromRoot = relative(realpathSync(root), realpathSync(existing));
    return fromRoot.split(sep)[0] === '..' || isAbsolute(fromRoot);
  } catch {
    // A link to nowhere: writing through it would create its target, wherever that is.
    return true;
  }
}

/** A stub prints its inputs unescaped. Only built-in commands of the config escape their own. */
function reachesCode({ effect, source }: CommandInfo): boolean {
  return effect === 'app' || (effect === 'config' && source !== 'stubsmith');
}

/** Refuses text that a command could take for a flag, a path outside the project, or code. */
export function checkText(text: string, name: string, command: CommandInfo, root: string): void {
  const input = command.inputs[name] ?? {};
  const refuse = (problem: string, hint?: string): never => {
    throw inputError(`In the console, ${name} ${problem}.`, hint);
  };
  if (input.choices?.includes(text)) return;
  if (/(?![\t\r\n])\p{Cc}/u.test(text)) refuse("can't hold control characters");

  const isList = input.type === 'list' || input.format === 'options';
  const parts = isList && input.format !== 'fields' ? text.split(',') : [text];
  for (const part of parts.map((untrimmed) => untrimmed.trim()).filter(Boolean)) {
    if (/^-(?![\d.]+$)/.test(part)) refuse("can't start with a dash");
    // The field parser checks every name, and defaults reach the code as literals.
    if (input.format === 'fields') continue;

    if (input.format === 'options' && !PLAIN_OPTION.test(part)) {
      refuse('takes plain words only', 'Write key:value with letters, digits, _ and -.');
    }
    if (reachesCode(command) && input.format !== 'secret' && !PLAIN_TEXT.test(part)) {
      refuse('takes plain text only', 'Use letters, digits, spaces and _ . , : / @ -');
    }
    const isUrlPath = ['route', 'prefix'].includes(name) && command.effect === 'app';
    if (leavesProject(root, isUrlPath ? part.replace(/^\//, '') : part)) {
      refuse("can't be a path outside the project", "Give a path from the project's root.");
    }
  }
}
