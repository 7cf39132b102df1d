import { code, literal } from '../../../../core/code.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import type { ColumnType, NativeForm, PlainStorageKind, Storage } from '../../../../core/table.js';
import { integerBetween } from '../../reading.js';
import { APP_COLUMNS, IMPORTED_COLUMNS } from '../../syntax.js';

export type Held = Pick<FoundColumn, 'storage' | 'min' | 'max' | 'otherwise' | 'empty' | 'varied'>;

export const named = (sql: string, options?: ColumnType['options']): ColumnType => ({
  sql,
  builder: sql.replace(/\s*\(.*| with.*/, ''),
  options,
});

export const BIG_NUMBER = named('bigint', { mode: 'number' });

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

export function opaque(type: string, form?: NativeForm): Held {
  const bits = /^bit\((\d+)\)$/.exec(type)?.[1];
  const empty = bits
    ? '0'.repeat(Number(bits))
    : (EMPTY.find(([pattern]) => pattern.test(type))?.[1] ?? '');
  const exact = { sql: type, builder: 'anyValue', from: IMPORTED_COLUMNS, options: { type }, form };
  const call = VARIED.find(([pattern]) => pattern.test(type))?.[1];
  const varied = call === undefined ? undefined : code(call, { '@faker-js/faker': ['faker'] });
  return { storage: { kind: 'native', exact }, empty: code(literal(empty)), varied };
}

const plain = (kind: PlainStorageKind, exact?: ColumnType): Held => ({ storage: { kind, exact } });

const asString = (type: string): Storage => ({
  kind: 'bigint',
  exact: { sql: type, builder: 'integerString', from: IMPORTED_COLUMNS, options: { type } },
});

function numeric(precision: number | undefined, scale = 0): Held {
  if (precision !== undefined && precision <= 65 && scale <= Math.min(precision, 30))
    return { storage: { kind: 'decimal', precision, scale } };
  // A request needs a limit, where the column has none that the rule can count to.
  const exact =
    precision === undefined
      ? named('numeric')
      : named(`numeric(${precision}, ${scale})`, { precision, scale });
  return {
    storage: {
      kind: 'decimal',
      precision: 38,
      scale: precision === undefined ? 10 : Math.min(scale, 20),
      exact,
    },
  };
}

function timestamp(precision: number | undefined, withTimezone: boolean): Held {
  const sql = `timestamp${precision === undefined ? '' : ` (${precision})`}${withTimezone ? ' with time zone' : ''}`;
  const options = {
    ...(precision !== undefined && { precision }),
    ...(withTimezone && { withTimezone }),
  };
  const exact = named(sql, Object.keys(options).length > 0 ? options : undefined);
  return {
    storage: {
      kind: 'datetime',
      exact: { ...exact, wholeSeconds: (precision ?? 6) < 3 || undefined },
    },
  };
}

/** `type` is as format_type spells it. `counts` where a sequence fills the column. */
export function builtIn(type: string, counts: boolean): Held {
  const [size, scale] = type.match(/\d+/g)?.map(Number) ?? [];
  const counted = (integer: string, serial: string): ColumnType & { counted?: ColumnType } =>
    counts ? { ...named(integer), counted: named(serial) } : named(integer);
  const sized: Record<string, () => Held> = {
    smallint: () => ({
      ...integerBetween(-32_768, 32_767, counted('smallint', 'smallserial')),
      otherwise: asString(type),
    }),
    integer: () => ({
      ...plain('integer', counts ? counted('integer', 'serial') : undefined),
      otherwise: asString(type),
    }),
    bigint: () => ({ ...plain('bigint'), otherwise: { kind: 'integer', exact: BIG_NUMBER } }),
    numeric: () => numeric(size, scale),
    real: () => plain('float', named('real')),
    'double precision': () => plain('float'),
    boolean: () => plain('boolean'),
    text: () => plain('text'),
    'character varying': () =>
      size ? { storage: { kind: 'string', length: size } } : plain('text', named('varchar')),
    // The database pads a shorter value, which would then not come back as it was sent.
    character: () => ({
      storage: {
        kind: 'string',
        length: size ?? 1,
        exact: named(`char(${size ?? 1})`, { length: size ?? 1 }),
      },
      min: String(size ?? 1),
    }),
    uuid: () => plain('uuid'),
    date: () => plain('date'),
    'time without time zone': () =>
      plain(
        'time',
        size === undefined ? named('time') : named(`time(${size})`, { precision: size }),
      ),
    'timestamp without time zone': () => timestamp(size, false),
    'timestamp with time zone': () => timestamp(size, true),
    jsonb: () => plain('json'),
    json: () => plain('json', { ...named('json'), from: IMPORTED_COLUMNS }),
    bytea: () => ({
      storage: {
        kind: 'native',
        exact: { ...named('bytea'), from: IMPORTED_COLUMNS, form: 'bytes' },
      },
    }),
  };
  const form = FORMS.find(([pattern]) => pattern.test(type))?.[1];
  return sized[type.replace(/\(.*?\)/, '')]?.() ?? opaque(type, form);
}

/** The same type for a column that a sequence fills, and that is not the key. */
export function selfCounting({ kind, exact }: Storage): Storage {
  return kind === 'bigint'
    ? { kind, exact: { sql: 'bigserial', builder: 'bigIncrements', from: APP_COLUMNS } }
    : {
        kind: 'integer',
        exact: exact?.counted ?? named(exact?.sql === 'smallint' ? 'smallserial' : 'serial'),
      };
}
