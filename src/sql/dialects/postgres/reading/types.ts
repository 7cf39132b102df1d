import { code, literal } from '../../../../core/code.js';
import type { FoundType } from '../../../../core/found-tables.js';
import type { ExactType, NativeForm, Storage } from '../../../../core/table.js';
import {
  decimal,
  importedAs,
  integerBetween,
  lookUp,
  native,
  plain,
  textUpTo,
  typeNamed,
} from '../../found-types.js';
import { APP_COLUMNS } from '../../syntax.js';

export const BIG_NUMBER = typeNamed('bigint', { mode: 'number' });

/** The emptiest value of each built-in type that is not the empty string. */
const EMPTY: [RegExp, string][] = [
  [/\[\]$|multirange$/, '{}'],
  [/range$/, 'empty'],
  [/^(inet|cidr)$/, '0.0.0.0'],
  [/^macaddr/, '00:00:00:00:00:00'],
  [/^(interval|money|oid)/, '0'],
  [/^time/, '00:00:00+00'],
  [/^point$/, '(0,0)'],
  [/^(box|lseg|path|polygon)$/, '((0,0),(0,0))'],
  [/^circle$/, '<(0,0),0>'],
  [/^line$/, '{1,0,0}'],
  [/^pg_lsn$/, '0/0'],
];

const VARIED: [RegExp, string][] = [
  [/^macaddr8?$/, 'faker.internet.mac()'],
  [/^(interval[^[]*|money|oid)$/, 'faker.string.numeric(6)'],
  [/^(int[48]|num)range$/, '`[${faker.number.int(1_000_000)},)`'],
  [/^(ts|tstz|date)range$/, '`[${faker.date.past({ years: 50 }).toISOString()},)`'],
  [/^(text|bigint|numeric.*|real|double precision)\[\]$/, '`{${faker.string.numeric(6)}}`'],
];

/** The built-in types that every driver reads and writes alike. */
const FORMS: [RegExp, NativeForm][] = [
  [/^inet$/, 'address'],
  [/^cidr$/, 'network'],
  [/^(text|character varying(\(\d+\))?)\[\]$/, 'texts'],
  [/^(smallint|integer)\[\]$/, 'integers'],
  [/^uuid\[\]$/, 'uuids'],
  [/^boolean\[\]$/, 'booleans'],
];

export function opaque(type: string, form?: NativeForm): FoundType {
  const bits = /^bit\((\d+)\)$/.exec(type)?.[1];
  const empty = bits ? '0'.repeat(Number(bits)) : (lookUp(EMPTY, type) ?? '');
  const call = lookUp(VARIED, type);
  return {
    ...native({ ...importedAs('anyValue', type, { type }), form }, code(literal(empty))),
    varied: call === undefined ? undefined : code(call, { '@faker-js/faker': ['faker'] }),
  };
}

function numeric(precision: number | undefined, scale = 0): FoundType {
  // A request needs a limit, where the column has none that the rule can count to.
  if (precision === undefined) return decimal(38, 10, typeNamed('numeric'));
  if (precision <= 65 && scale <= Math.min(precision, 30)) return decimal(precision, scale);
  const sql = `numeric(${precision}, ${scale})`;
  return decimal(38, Math.min(scale, 20), { ...typeNamed('numeric', { precision, scale }), sql });
}

function timestamp(precision: number | undefined, withTimezone: boolean): FoundType {
  const sql = `timestamp${precision === undefined ? '' : ` (${precision})`}${withTimezone ? ' with time zone' : ''}`;
  const options = {
    ...(precision !== undefined && { precision }),
    ...(withTimezone && { withTimezone }),
  };
  const wholeSeconds = (precision ?? 6) < 3 || undefined;
  return plain('datetime', { ...typeNamed('timestamp', options), sql, wholeSeconds });
}

/** `type` is as format_type spells it. */
export function builtIn(type: string, usesSequence: boolean): FoundType {
  const [size, scale] = type.match(/\d+/g)?.map(Number) ?? [];
  const length = size ?? 1;
  const counted = (serial: string): ExactType | undefined =>
    usesSequence ? { ...typeNamed(type), counted: typeNamed(serial) } : undefined;
  const otherwise: Storage = { kind: 'bigint', exact: importedAs('integerString', type, { type }) };
  const known: Record<string, FoundType> = {
    smallint: {
      ...integerBetween(-32_768, 32_767, counted('smallserial') ?? typeNamed(type)),
      otherwise,
    },
    integer: { ...plain('integer', counted('serial')), otherwise },
    bigint: { ...plain('bigint'), otherwise: { kind: 'integer', exact: BIG_NUMBER } },
    numeric: numeric(size, scale),
    real: plain('float', typeNamed('real')),
    'double precision': plain('float'),
    boolean: plain('boolean'),
    text: plain('text'),
    'character varying': size ? textUpTo(size) : plain('text', typeNamed('varchar')),
    // The database pads a shorter value, which would then not come back as it was sent.
    character: { ...textUpTo(length, typeNamed('char', { length })), min: String(length) },
    uuid: plain('uuid'),
    date: plain('date'),
    'time without time zone': plain(
      'time',
      typeNamed('time', size === undefined ? {} : { precision: size }),
    ),
    'timestamp without time zone': timestamp(size, false),
    'timestamp with time zone': timestamp(size, true),
    jsonb: plain('json'),
    json: plain('json', importedAs('json', 'json')),
    bytea: native({ ...importedAs('bytea', 'bytea'), form: 'bytes' }),
  };
  return known[type.replace(/\(.*?\)/, '')] ?? opaque(type, lookUp(FORMS, type));
}

/** The same type for a column that a sequence fills, and that is not the key. */
export function selfCounting({ kind, exact }: Storage): Storage {
  if (kind === 'bigint')
    return { kind, exact: { sql: 'bigserial', builder: 'bigIncrements', from: APP_COLUMNS } };
  return {
    kind: 'integer',
    exact: typeNamed(exact?.sql === 'smallint' ? 'smallserial' : 'serial'),
  };
}
