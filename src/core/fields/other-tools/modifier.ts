import { isRelationKind } from '../../definitions.js';
import { findModifier } from '../modifiers.js';
import { spelling, unquote, type Call } from '../scanner.js';
import { kindOf, pointAt, type Reading } from './reading.js';
import * as known from './vocabulary.js';
import { isModifierWord } from './words.js';

const NOW = /^(now\(\)|current_timestamp(\(\))?)$/i;

/** Takes the next word, if it is the value of the modifier `key`. */
function takeValue({ words }: Reading, key: string): string | undefined {
  const [next] = words;
  if (next === undefined) return undefined;
  const follows =
    known.VALUED.has(key) ||
    /^(true|false)$/i.test(next) ||
    (known.FOREIGN_KEYS.has(key) && !isModifierWord(next.replace(/\(.*/s, '')));
  if (!follows) return undefined;
  // A time such as 09:30:00 was cut at its colons.
  const end = key === 'default' ? words.findIndex((word, at) => at > 0 && !/^\d/.test(word)) : 1;
  return words.splice(0, end === -1 ? words.length : end).join(':');
}

function readOnDelete(reading: Reading, action: string): boolean {
  const meaning = known.ON_DELETE.get(spelling(unquote(action).text.replace(/^:|\s/g, '')));
  if (meaning === 'restrict') reading.restricts = true;
  else if (meaning) reading.rest.push(meaning);
  return meaning !== undefined;
}

/** Rails' `limit:40` and `precision:8:scale:2` belong in the type's brackets. */
function readSize(reading: Reading, key: string, value: string): boolean {
  const type = reading.type ?? 'string';
  if (key === 'scale' ? !/^decimal\(\d+\)$/.test(type) : type.includes('(')) return false;
  reading.type = key === 'scale' ? type.replace(')', `,${value})`) : `${type}(${value})`;
  return true;
}

function readValued(reading: Reading, key: string, value: string): boolean {
  if (key === 'ondelete' || key === 'dependent') return readOnDelete(reading, value);
  // Keys never change, so there is nothing to do on an update.
  if (key === 'onupdate') return true;
  if (/^(limit|length|precision|scale)$/.test(key)) return readSize(reading, key, value);
  if (!/^(default|min|max)$/.test(key)) return false;
  const isNow = key === 'default' && NOW.test(value) && /^(date|time)/.test(kindOf(reading));
  if (value.startsWith('DB::raw(')) reading.problem ??= 'A default is a value or now, never SQL';
  else reading.rest.push(`${key}(${isNow ? 'now' : value.replace(/^nil$/, 'null')})`);
  return true;
}

function readFlag(reading: Reading, key: string, value: string | undefined): boolean {
  const meaning = key === 'visible' ? key : (known.FLAGS.get(key) ?? findModifier(key));
  if (meaning === undefined || !/^(true|false)$/i.test(value ?? 'true')) return false;
  const isOn = value?.toLowerCase() !== 'false';
  if (key === 'visible') {
    if (isOn) reading.visible = true;
    else reading.rest.push('hidden');
  } else if (/^(required|notnull)$/.test(key)) reading.required = isOn;
  else if (isOn && meaning !== '') reading.rest.push(meaning);
  else if (!isOn && key === 'fillable') reading.rest.push('readonly');
  return true;
}

/** `author:belongsTo:Comment` names a model, and so may `subject:belongsTo:comment`. */
function mayNameModel(reading: Reading, { word, inside }: Call): boolean {
  const kind = kindOf(reading);
  if (inside !== undefined || reading.target !== undefined || findModifier(word)) return false;
  if (kind !== 'enum' && !isRelationKind(kind)) return false;
  if (/^\p{Lu}\p{Ll}+$/u.test(word)) return true;
  const key = spelling(word);
  const [next] = reading.words;
  const hasValue = next !== undefined && !isModifierWord(next.replace(/\(.*/s, ''));
  return key === 'change' || (known.VALUED.has(key) && !hasValue && !key.startsWith('on'));
}

/** A foreign key makes a relation of a column that could hold a key. */
function readForeignKey(reading: Reading, table: string | undefined): void {
  const kind = kindOf(reading);
  if (!isRelationKind(kind)) {
    if (!/^(integer|bigint|uuid|string|)$/.test(kind))
      reading.problem ??= "A relation's column has the type of the other model's id";
    reading.type = 'belongsTo';
    reading.rest = reading.rest.filter((word) => word !== 'unsigned');
  }
  if (table === 'false') reading.problem ??= 'A relation always has a foreign key';
  else if (table !== 'true') pointAt(reading, table);
}

/** Reads a word as a modifier, with its value. False if it is none. */
export function readModifier(reading: Reading, call: Call): boolean {
  const key = spelling(call.word);
  if (key === 'polymorphic' && kindOf(reading) === 'belongsTo') {
    if ((call.inside ?? takeValue(reading, key)) !== 'false') reading.type = 'morphTo';
    return true;
  }
  const action = /^(?:ondelete(.+)|(restrict|setnull|nullify|noaction))$/.exec(key);
  if (action && /^\p{Ll}/u.test(call.word) && isRelationKind(kindOf(reading)))
    return readOnDelete(reading, action[1] ?? key);
  if (!isModifierWord(call.word) || mayNameModel(reading, call)) return false;
  const value = call.inside ?? takeValue(reading, key);
  const lacking = known.LACKING_MODIFIERS.get(key);
  if (known.FOREIGN_KEYS.has(key)) readForeignKey(reading, call.args?.[0] ?? value);
  else if (lacking !== undefined) reading.problem ??= lacking;
  else if (value === undefined && /^.+ondelete$/.test(key)) return readOnDelete(reading, key);
  else if (known.VALUED.has(key)) return value !== undefined && readValued(reading, key, value);
  else return readFlag(reading, key, value);
  return true;
}
