import { code, imported, type Code } from '../../../../core/code.js';
import type { DialectName } from '../../../../core/dialect.js';
import type { FoundType } from '../../../../core/found-tables.js';
import type { ColumnType } from '../../../../core/table.js';
import {
  decimal,
  native,
  plain,
  textUpTo,
  typeNamed,
} from '../../../../sql/dialects/found-types.js';
import { UNSIGNED_BIGINT } from '../../../../sql/dialects/mysql/reading/types.js';
import { BIG_NUMBER } from '../../../../sql/dialects/postgres/reading/types.js';
import { APP_COLUMNS } from '../../../../sql/dialects/syntax.js';

// What Drizzle's column builders hold, by the TypeScript type that they give it.

export type Options = Record<string, unknown>;

const PAST = code`${imported('faker', '@faker-js/faker')}.date.past().toISOString().slice(0, 19)`;
const BIGINT_STRING = { sql: 'bigint', builder: 'bigintString', from: APP_COLUMNS };

export const opaque = (builder: string, empty?: Code): FoundType =>
  native(typeNamed(builder), empty);
const textLike = (empty: Code): FoundType => ({ ...plain('text'), empty });

export function enumOf(values: unknown): FoundType {
  const list: unknown[] = Object.values(values ?? []);
  const isKnown = list.length > 0 && list.every((value) => typeof value === 'string');
  return isKnown ? { storage: { kind: 'enum', values: list } } : opaque('enum');
}

/** The builders whose options say nothing of their values. */
const FIXED: Record<string, FoundType> = {
  real: plain('float'),
  float: plain('float'),
  double: plain('float'),
  doublePrecision: plain('float'),
  smallint: { ...plain('integer'), max: '32767' },
  smallserial: { ...plain('integer'), max: '32767' },
  tinyint: { ...plain('integer'), max: '127' },
  year: { ...plain('integer'), min: '1970', max: '2155' },
  boolean: plain('boolean'),
  uuid: plain('uuid'),
  json: plain('json'),
  jsonb: plain('json'),
  time: plain('time'),
  interval: textLike(code("'1 day'")),
  inet: textLike(code("'192.0.2.1'")),
  cidr: textLike(code("'192.0.2.0/24'")),
  macaddr: textLike(code("'02:00:00:00:00:01'")),
  macaddr8: textLike(code("'02:00:00:00:00:00:00:01'")),
  binary: opaque('binary', code("''")),
  varbinary: opaque('varbinary', code("''")),
};

function text(options: Options): FoundType {
  if (options.mode === 'json') return plain('json');
  if ('enum' in options) return enumOf(options.enum);
  return typeof options.length === 'number' ? textUpTo(options.length) : plain('text');
}

function integer({ mode }: Options): FoundType {
  if (mode === 'bigint') return { ...plain('bigint'), bigInt: true };
  if (mode === 'boolean') return plain('boolean');
  return plain(String(mode).startsWith('timestamp') ? 'datetime' : 'integer');
}

export function readBuilder(builder: string, options: Options, dialect: DialectName): FoundType {
  const { mode, precision = 10, scale = 0 } = options;
  const isDecimal = builder === 'numeric' || builder === 'decimal';
  if (/^(integer|(medium|big)?int|(big)?serial)$/.test(builder)) return integer(options);
  if (/^(varchar|(medium|long)?text)$/.test(builder)) return text(options);
  if (builder === 'char') return text({ length: 1, ...options });
  if (builder === 'tinytext') return text({ length: 255, ...options });
  if ((isDecimal || builder === 'blob') && mode === 'bigint') return integer(options);
  if (isDecimal && mode === 'number') return plain('float');
  if (isDecimal) return decimal(Math.min(Number(precision), 65), Number(scale));
  if (builder === 'blob')
    return mode === 'json' ? plain('json') : opaque('binary', code('Buffer.alloc(0)'));
  if (/^(vector|halfvec)$/.test(builder) && typeof options.dimensions === 'number')
    return opaque(builder, code(`Array<number>(${options.dimensions}).fill(1)`));
  if (builder === 'point' || builder === 'geometry')
    return opaque(builder, code(mode === 'xy' ? '{ x: 0, y: 0 }' : '[0, 0] as [number, number]'));
  if (builder === 'timestamp' || builder === 'datetime')
    return mode === 'string' ? textLike(PAST) : plain('datetime');
  // Without a mode, only PostgreSQL's `date` gives text.
  const isText = mode === undefined ? dialect === 'postgres' : mode === 'string';
  if (builder === 'date') return plain(isText ? 'date' : 'datetime');
  return (Object.hasOwn(FIXED, builder) && FIXED[builder]) || opaque(builder);
}

/** The type of a column that points at a key which the user declared with this builder. */
export const KEY_TYPES: Record<DialectName, (builder: string, options: Options) => ColumnType> = {
  sqlite: (builder, { length }) =>
    typeNamed(builder === 'int' ? 'integer' : builder, length === undefined ? {} : { length }),
  mysql(builder, options) {
    if (builder === 'serial') return typeNamed('bigint', { mode: 'number', unsigned: true });
    if (options.mode !== 'bigint') return typeNamed(builder, options);
    return options.unsigned ? UNSIGNED_BIGINT : BIGINT_STRING;
  },
  postgres(builder, options) {
    const { mode, precision, scale } = options;
    if (/^big(int|serial)$/.test(builder)) return mode === 'number' ? BIG_NUMBER : BIGINT_STRING;
    if (builder.endsWith('serial')) return typeNamed(builder === 'serial' ? 'integer' : 'smallint');
    if (builder !== 'numeric' && builder !== 'decimal') return typeNamed(builder, options);
    const sql = typeNamed('numeric', { precision, scale }).sql.replace(',', ', ');
    return { builder: 'numeric', options, sql };
  },
};
