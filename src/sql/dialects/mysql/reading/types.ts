import { code } from '../../../../core/code.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import type { ExactType, NativeForm, PlainStorageKind } from '../../../../core/table.js';
import { integerBetween, spelledLikeBuilder, stringList } from '../../reading.js';
import { IMPORTED_COLUMNS } from '../../syntax.js';

export type Held = Pick<FoundColumn, 'storage' | 'min' | 'max' | 'empty'>;

const BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24 };

const plain = (kind: PlainStorageKind, exact?: ExactType): Held => ({ storage: { kind, exact } });

export const UNSIGNED_BIGINT: ExactType = {
  sql: 'bigint unsigned',
  builder: 'unsignedBigint',
  from: IMPORTED_COLUMNS,
  counted: {
    sql: 'bigint unsigned auto_increment',
    builder: 'unsignedBigIncrements',
    from: IMPORTED_COLUMNS,
  },
};

const SHAPES: Record<string, string> = {
  linestring: 'LINESTRING(0 0,0 0)',
  polygon: 'POLYGON((0 0,0 0,0 0,0 0))',
  multipoint: 'MULTIPOINT(0 0)',
  multilinestring: 'MULTILINESTRING((0 0,0 0))',
  multipolygon: 'MULTIPOLYGON(((0 0,0 0,0 0,0 0)))',
  geometrycollection: 'GEOMETRYCOLLECTION(POINT(0 0))',
  geomcollection: 'GEOMETRYCOLLECTION(POINT(0 0))',
  point: 'POINT(0 0)',
  geometry: 'POINT(0 0)',
};

const EMPTY: [RegExp, string][] = [
  [/^bit/, '0'],
  [/^decimal/, '0'],
];

/** MariaDB's own types. */
const ADDRESSES: Record<string, NativeForm> = { inet4: 'ipv4', inet6: 'ipv6' };

function opaque(type: string): Held {
  const isBinary = /^(\w*blob|(var)?binary)/.test(type);
  const exact: ExactType = {
    sql: type,
    builder: isBinary ? 'bytes' : 'anyValue',
    from: IMPORTED_COLUMNS,
    options: { type },
    form: isBinary ? 'bytes' : ADDRESSES[type],
  };
  const empty = Object.hasOwn(SHAPES, type)
    ? code(`sql\`st_geomfromtext('${SHAPES[type]}')\``, { 'drizzle-orm': ['sql'] })
    : code(EMPTY.find(([pattern]) => pattern.test(type))?.[1] ?? "''");
  return { storage: { kind: 'native', exact }, empty };
}

function integer(name: string, unsigned: boolean): Held {
  const exact = spelledLikeBuilder(name, unsigned ? { unsigned } : {});
  const bits = BITS[name];
  if (bits === undefined) return unsigned ? integerBetween(0, undefined, exact) : plain('integer');
  return unsigned
    ? integerBetween(0, 2 ** bits - 1, exact)
    : integerBetween(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1, exact);
}

export function enumOf(list: string): Held | undefined {
  const values = stringList(list)?.map((value) => value.replaceAll('\\\\', '\\'));
  if (!values) return undefined;
  // Neither Drizzle nor drizzle-kit escapes a value, so such an enum is declared as a varchar.
  if (values.some((value) => /['\\,()\p{Cc}]/u.test(value)))
    return { storage: { kind: 'enum', values } };
  const sql = `enum(${values.map((value) => `'${value}'`).join(',')})`;
  return {
    storage: { kind: 'enum', values, exact: { sql, builder: 'mysqlEnum', options: values } },
  };
}

/** `type` is the whole of it, such as `int(10) unsigned`. */
export function heldBy(type: string): Held {
  const [, name = '', inside = '', rest = ''] = /^(\w+)(?:\((.*)\))?(.*)$/s.exec(type) ?? [];
  const [size, scale] = inside === '' ? [] : inside.split(',').map(Number);
  const unsigned = rest.includes('unsigned');
  const floor = unsigned ? { min: '0' } : {};
  const fractional = (): ExactType => ({
    sql: size ? `${name}(${size})` : name,
    builder: name,
    options: size ? { fsp: size } : undefined,
  });

  if (name === 'tinyint' && size === 1) return plain('boolean');
  if (/^(tiny|small|medium)?int$/.test(name)) return integer(name, unsigned);
  if (name === 'bigint')
    return { ...plain('bigint', unsigned ? UNSIGNED_BIGINT : undefined), ...floor };
  if (name === 'year') return integerBetween(1901, 2155, spelledLikeBuilder(name, {}));
  if (name === 'decimal') {
    const digits = { precision: size ?? 10, scale: scale ?? 0 };
    const exact = unsigned ? spelledLikeBuilder(name, { ...digits, unsigned }) : undefined;
    return digits.scale > 30
      ? opaque(type)
      : { storage: { kind: 'decimal', ...digits, exact }, ...floor };
  }
  if (name === 'float' || name === 'double') {
    const options = {
      ...(size !== undefined && { precision: size, scale }),
      ...(unsigned && { unsigned }),
    };
    const max =
      size === undefined ? undefined : String(10 ** (size - (scale ?? 0)) - 10 ** -(scale ?? 0));
    return {
      ...plain('float', type === 'double' ? undefined : spelledLikeBuilder(name, options)),
      ...floor,
      max,
    };
  }
  if ((name === 'varchar' || name === 'char') && size) {
    const exact = name === 'char' ? spelledLikeBuilder(name, { length: size }) : undefined;
    return { storage: { kind: 'string', length: size, exact } };
  }
  if (name === 'tinytext')
    return { storage: { kind: 'string', length: 255, exact: spelledLikeBuilder(name, {}) } };
  if (name.endsWith('text'))
    return plain('text', name === 'longtext' ? undefined : spelledLikeBuilder(name, {}));
  if (name === 'date' || name === 'json') return plain(name);
  if (name === 'uuid')
    return plain('uuid', { sql: 'uuid', builder: 'uuid', from: IMPORTED_COLUMNS });
  if (name === 'time') return plain('time', size ? fractional() : undefined);
  if (name === 'datetime' || name === 'timestamp')
    return plain('datetime', { ...fractional(), wholeSeconds: (size ?? 0) < 3 || undefined });
  return (name === 'enum' ? enumOf(inside) : undefined) ?? opaque(type);
}
