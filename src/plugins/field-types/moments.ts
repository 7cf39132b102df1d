import { code, type Code, type Column, type FieldType } from '../../core/api.js';
import { fixed, plainColumn, wrongDefault } from './checks.js';
import { control, display, faker, sharedRule, z } from './fragments.js';

const NOW = /^(now|today|current_(timestamp|date|time))(\(\))?$/i;

function isRealDay(text: string): boolean {
  const time = Date.parse(`${text}T00:00:00Z`);
  if (Number.isNaN(time)) return false;
  return /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && new Date(time).toISOString().startsWith(text);
}

/** `read` gives the stored form of a default, or undefined when it is not one. */
function moment(
  kind: 'date' | 'time' | 'datetime',
  example: string,
  read: (text: string) => string | undefined,
): FieldType {
  return {
    name: kind,
    column: plainColumn(kind),
    default(field, { text }) {
      if (NOW.test(text)) return { kind: 'now' };
      const value = read(text);
      if (value !== undefined) return fixed(value);
      throw wrongDefault(field, text, `now, or a real ${kind} such as ${example}`);
    },
  };
}

function fakeDate({ name }: Column): Code {
  if (/birth|born|(^|_)dob$/.test(name.snake)) return code`${faker}.date.birthdate()`;
  const isAhead = /(^|_)(due|expires?|expiry|deadline|ends?|until|scheduled)(_|$)/.test(name.snake);
  return code`${faker}.date.${isAhead ? 'future' : 'past'}()`;
}

export const date: FieldType = {
  ...moment('date', '2030-01-31', (text) => (isRealDay(text) ? text : undefined)),
  description: 'A calendar day, as 2030-01-31',
  zero: () => fixed('1970-01-01'),
  rule: () => sharedRule('dateText'),
  outputSchema: () => code`${z}.iso.date()`,
  factory: (field) => code`${fakeDate(field)}.toISOString().slice(0, 10)`,
  invalid: () => code("'2030-02-30'"),
  control: () => control('dateInput'),
};

export const time: FieldType = {
  ...moment('time', '09:30:00', (text) =>
    /^([01]\d|2[0-3])(:[0-5]\d){1,2}$/.test(text) ? text.padEnd(8, ':00') : undefined,
  ),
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
  invalid: () => code("'25:00:00'"),
  control: () => control('timeInput'),
};

function readMoment(text: string): string | undefined {
  const [, day = '', clock = '00:00', zone = 'Z'] =
    /^([\d-]{10})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?)(Z|[-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  const parsed = Date.parse(`${day}T${clock}${zone}`);
  return isRealDay(day) && !Number.isNaN(parsed) ? new Date(parsed).toISOString() : undefined;
}

export const datetime: FieldType = {
  ...moment('datetime', '2030-01-31T09:30:00Z', readMoment),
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
  invalid: () => code("'2030-02-30T09:30:00Z'"),
  control: () => control('dateTimeInput'),
  display: display('showDateTime'),
};
