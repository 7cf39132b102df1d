import { spelling, type Call } from '../scanner.js';
import { enumInBrackets, takeEnumValues } from './enums.js';
import { pointAt, type Reading } from './reading.js';
import { LACKING_TYPES, TYPES } from './vocabulary.js';

const withArgs = (type: string, inside: string | undefined): string =>
  inside === undefined ? type : `${type}(${inside})`;

/** Rails' options: `decimal{8.3}`, `integer{8}`, `text{medium}`, `references{polymorphic}`. */
function readBraces(reading: Reading, kind: string, inside: string): string {
  if (kind === 'decimal') return withArgs(kind, inside.replace(/[.-]/, ','));
  // For an integer it is the number of bytes.
  if (kind === 'integer' && /^[1-8]$/.test(inside)) return Number(inside) > 4 ? 'bigint' : kind;
  if (kind === 'text' && /^(tiny|medium|long)$/.test(inside)) return kind;
  if (kind === 'text' && /^\d+$/.test(inside)) reading.rest.push(`max(${inside})`);
  else if (kind === 'belongsTo') reading.words.unshift(...inside.split(/[,.-]/));
  else return withArgs(kind, inside);
  return kind;
}

/** Takes the numbers of `decimal:8,3`. A single one is a length, which the parser reads itself. */
function takeNumbers({ words }: Reading): string | undefined {
  const hasTwo = words.length > 1 && words.slice(0, 2).every((word) => /^\d+$/.test(word));
  return hasTwo ? words.splice(0, 2).join() : undefined;
}

function readOurType(reading: Reading, kind: string, call: Call, typed: string): string {
  const { word, inside } = call;
  const { name, words } = reading;
  if (kind === 'enum')
    return inside === undefined ? takeEnumValues(name, words) : enumInBrackets(name, inside);
  if (inside !== undefined && typed.endsWith('}')) return readBraces(reading, kind, inside);
  if (kind !== 'belongsTo' || word === kind) return withArgs(kind, inside ?? takeNumbers(reading));
  pointAt(reading, inside?.replace(/["']/g, ''));
  return kind;
}

/** Reads a word as the field's type. False if it is none. A registered type wins over another tool's word. */
export function readType(reading: Reading, call: Call, typed: string): boolean {
  const { types, words } = reading;
  const [nearest, reason] = LACKING_TYPES.get(spelling(call.word)) ?? [];
  const registered = types.find(call.word);
  const ours = registered ?? TYPES.get(spelling(call.word)) ?? nearest;
  if (ours === undefined) return false;
  const [type = '', ...modifiers] = ours.split(':');
  if (/\[\s*\]$/.test(typed)) return readType(reading, { word: 'array' }, 'array');
  if (/^\w+\s*=/.test(typed)) {
    const takesArguments =
      type === 'enum' || (/^(string|decimal)$/.test(type) && /=\s*[\d,]+$/.test(typed));
    reading.problem ??= `A ${takesArguments ? 'type has its arguments' : 'default stands'} in brackets`;
    if (!takesArguments) {
      reading.rest.push(`default(${call.inside ?? ''})`);
      return readType(reading, { word: call.word }, call.word);
    }
  }
  if (registered === undefined && reason !== undefined) {
    reading.problem ??= reason;
    reading.type = type;
    // What follows `array` or `set` is the type or the values of the items.
    if (type === 'json') words.length = 0;
  } else reading.type = type.includes('(') ? type : readOurType(reading, type, call, typed);
  reading.rest.push(...modifiers);
  return true;
}
