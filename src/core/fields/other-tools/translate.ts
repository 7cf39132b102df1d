import { isRelationKind, type FieldDefinition } from '../../definitions.js';
import { inputError } from '../../errors.js';
import type { FieldTypes } from '../hooks.js';
import { findModifier } from '../modifiers.js';
import { parseField } from '../parse.js';
import { excerpt, readCall, type Call } from '../scanner.js';
import type { TypedField } from '../split.js';
import { readModifier } from './modifier.js';
import { kindOf, pointAt, type Reading } from './reading.js';
import { readType } from './type.js';
import { wordsOf } from './words.js';

/** Reads `word(a)`, and also `word{a}`, `word[a]`, `word=a` and `word()`. */
export function callOf(text: string): Call {
  const [, word, braced, assigned] = /^(\w+)\s*(?:[{[](.*)[}\]]|=(.*))$/s.exec(text) ?? [];
  const call = readCall(word === undefined ? text : `${word}(${braced ?? assigned ?? ''})`);
  return call.inside?.trim() === '' ? { word: call.word } : call;
}

/** Takes the marks from the end of a type: our `?`, and Rails' `!` for a required field. */
function withoutMarks(reading: Reading, word: string): string {
  const [, bare = word, marks = ''] = /^(.+?)([?!^]*)$/s.exec(word) ?? [];
  if (/^\w+=/.test(word)) return word;
  if (marks.includes('?')) reading.rest.push('nullable');
  if (marks.includes('!')) reading.required = true;
  if (marks.includes('^'))
    reading.problem ??=
      '"^" means nothing here: a field is required as it is, and :unique makes it unique';
  return bare;
}

function readWord(reading: Reading, marked: string): void {
  const word = withoutMarks(reading, marked);
  const call = callOf(word);
  const mayBeType = reading.type === undefined && !findModifier(call.word);
  if ((mayBeType && readType(reading, call, word)) || readModifier(reading, call)) return;
  const isPath = /\.|\\/.test(word) && isRelationKind(kindOf(reading));
  if (isPath) pointAt(reading, word);
  else if (kindOf(reading) === 'boolean' && /^(true|false)$/.test(word)) {
    reading.problem ??= 'A default is given with default(…)';
    reading.rest.push(`default(${word})`);
  } else reading.rest.push(word);
}

function checkContradictions(field: FieldDefinition, reading: Reading): void {
  const { key, type, nullable, cascade } = field;
  const refuse = (problem: string, hint: string): Error => inputError(`"${key}" ${problem}.`, hint);
  if (reading.required && nullable) throw refuse('is both required and optional', 'Remove one.');
  if (reading.restricts && (nullable || cascade || !isRelationKind(type))) {
    const hint = `Write ${key}:belongsTo for that. With ${key}?:belongsTo it becomes null.`;
    throw refuse("can't hold back the deletion of a parent: only a required relation does", hint);
  }
  if (reading.visible && (field.hidden || reading.types.of(field).hidden)) {
    const hint = `To send it out, write ${key}:${field.hidden ? type : 'string'}:visible.`;
    throw refuse(`can't be visible, as it is ${field.hidden ? 'hidden' : `of type ${type}`}`, hint);
  }
}

/** Parses a field that may be in the words of Laravel, Rails, Phoenix or Blueprint. */
export function translateField(typed: TypedField, types: FieldTypes): FieldDefinition {
  const [name = '', ...parts] = typed.parts;
  const words = wordsOf(parts, types, typed.isAlone ?? false);
  const reading: Reading = { name: name.trim(), types, words, rest: [] };
  for (let word = words.shift(); word !== undefined; word = words.shift()) readWord(reading, word);
  if (reading.required === false) reading.rest.push('nullable');
  const { type, target, rest, problem } = reading;
  const ours = [reading.name, type, target, ...rest].filter((part) => part !== undefined);
  const hint = `The nearest is ${ours.join(':')}.`;
  if (problem) throw inputError(`Can't read ${excerpt(typed.text)}. ${problem}.`, hint);
  const field = parseField(ours, types);
  checkContradictions(field, reading);
  if (reading.restricts) field.restrict = true;
  return reading.visible ? { ...field, visible: true } : field;
}
