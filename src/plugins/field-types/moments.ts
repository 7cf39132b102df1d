import { code, literal, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { FieldType } from '../../core/plugins.js';
import type { DeclaredField } from '../../core/resource.js';
import { faker, fixed, refuse, sharedRule, wrongDefault, z } from './fragments.js';
import { control, display } from './pages.js';

const NOW = /^(now|today|current_(timestamp|date|time))(\(\))?$/i;

function isRealDay(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  return (
    /^[1-9]\d{3}-\d\d-\d\d$/.test(text) &&
    !Number.isNaN(time) &&
    new Date(time).toISOString().startsWith(text)
  );
}

/** `read` gives the stored form of a default, or undefined when it is not one. */
function moment(
  kind: 'date' | 'time' | 'datetime',
  example: string,
  read: (text: string) => string | undefined,
): Partial<FieldType> {
  return {
    column(field) {
      refuse(field, 'args', 'min', 'max', 'unsigned');
      return { kind };
    },
    default(field, { text }) {
      if (NOW.test(text)) return { kind: 'now' };
      const value = read(text);
      if (value === undefined)
        throw wrongDefault(field, text, `now, or a real ${kind} such as ${example}`);
      return fixed(value);
    },
  };
}

function fakeDate({ name }: DeclaredField): Code {
  if (/birth|born|(^|_)dob$/.test(name.snake)) return code`${faker}.date.birthdate()`;
  return /(^|_)(due|expires?|expiry|deadline|ends?|until|scheduled)(_|$)/.test(name.snake)
    ? code`${faker}.date.future()`
    : code`${faker}.date.past()`;
}

const date = defineFieldType({
  ...moment('date', '2030-01-31', (text) => (isRealDay(text) ? text : undefined)),
  name: 'date',
  description: 'A calendar day, as 2030-01-31',
  zero: () => fixed('1970-01-01'),
  rule: () => sharedRule('dateText'),
  outputSchema: () => code`${z}.iso.date()`,
  factory: (field) => code`${fakeDate(field)}.toISOString().slice(0, 10)`,
  invalid: () => code(literal('2030-02-30')),
  control: () => control('dateInput'),
});

const time = defineFieldType({
  ...moment('time', '09:30:00', (text) =>
    /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(text) ? text.padEnd(8, ':00') : undefined,
  ),
  name: 'time',
  description: 'A time of day in whole seconds, as 09:30:00',
  zero: () => fixed('00:00:00'),
  rule: () => sharedRule('timeText'),
  outputSchema: () => code`${z}.string()`,
  factory({ storage }) {
    // MySQL gives a time back with as many decimals as its column has.
    const { fsp } = (storage.exact?.options ?? {}) as { fsp?: number };
    const decimals = fsp ? ` + '.${'0'.repeat(fsp)}'` : '';
    return code`${faker}.date.anytime().toISOString().slice(11, 19)${decimals}`;
  },
  invalid: () => code(literal('25:00:00')),
  control: () => control('timeInput'),
});

function readMoment(text: string): string | undefined {
  const [, day = '', clock = '00:00', zone = 'Z'] =
    /^([\d-]{10})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const parsed = Date.parse(`${day}T${clock}${zone}`);
  return isRealDay(day) && !Number.isNaN(parsed) ? new Date(parsed).toISOString() : undefined;
}

const datetime = defineFieldType({
  ...moment('datetime', '2030-01-31T09:30:00Z', readMoment),
  name: 'datetime',
  description: 'A moment, sent as ISO 8601 in UTC with milliseconds',
  aliases: ['timestamp', 'timestamptz'],
  zero: () => fixed(new Date(0).toISOString()),
  rule: () => sharedRule('dateTime'),
  // An imported column may hold what is no moment, such as 0000-00-00, and toJSON gives null for that.
  output: ({ storage }, { value }) => code`${value}.${storage.exact ? 'toJSON' : 'toISOString'}()`,
  outputSchema: ({ storage, nullable }) =>
    code`${z}.iso.datetime()${storage.exact && !nullable ? '.nullable()' : ''}`,
  factory: (field) =>
    field.storage.exact?.wholeSeconds
      ? code`new Date(${fakeDate(field)}.setMilliseconds(0))`
      : fakeDate(field),
  invalid: () => code(literal('2030-02-30T09:30:00Z')),
  control: () => control('dateTimeInput'),
  display: display('showDateTime'),
});

export const momentTypes = [date, time, datetime];
