import { code } from '../../../../core/code.js';
import type { FoundType } from '../../../../core/found-tables.js';
import type { ExactType, NativeForm } from '../../../../core/table.js';
import {
  decimal,
  importedAs,
  integerBetween,
  native,
  plain,
  textUpTo,
  typeNamed,
} from '../../found-types.js';
import { stringList } from '../../reading.js';

const BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24 };

export const UNSIGNED_BIGINT: ExactType = {
  ...importedAs('unsignedBigint', 'bigint unsigned'),
  counted: importedAs('unsignedBigIncrements', 'bigint unsigned auto_increment'),
};

/** The smallest value of each spatial type. */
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

/** MariaDB's own types. */
const ADDRESSES: Record<string, NativeForm> = { inet4: 'ipv4', inet6: 'ipv6' };

function opaque(type: string): FoundType {
  const form = /^(\w*blob|(var)?binary)/.test(type) ? 'bytes' : ADDRESSES[type];
  const exact = { ...importedAs(form === 'bytes' ? form : 'anyValue', type, { type }), form };
  return Object.hasOwn(SHAPES, type)
    ? { ...native(exact), emptySql: `st_geomfromtext('${SHAPES[type]}')` }
    : native(exact, code(/^(bit|decimal)/.test(type) ? '0' : "''"));
}

function integer(name: string, unsigned: boolean): FoundType {
  const exact = typeNamed(name, unsigned ? { unsigned } : {});
  const bits = BITS[name];
  if (unsigned) return integerBetween(0, bits && 2 ** bits - 1, exact);
  return bits ? integerBetween(-(2 ** (bits - 1)), 2 ** (bits - 1) - 1, exact) : plain('integer');
}

function enumOf(list: string): FoundType | undefined {
  const values = stringList(list)?.map((value) => value.replaceAll('\\\\', '\\'));
  if (!values) return undefined;
  // The builder of an enum escapes none of its values, so these need a varchar.
  const needsEscapes = values.some((value) => /['\\,()\p{Cc}]/u.test(value));
  const sql = `enum(${values.map((value) => `'${value}'`).join(',')})`;
  const exact = needsEscapes ? undefined : { sql, builder: 'mysqlEnum', options: values };
  return { storage: { kind: 'enum', values, exact } };
}

/** `type` is the whole of it, such as `int(10) unsigned`. */
export function readType(type: string): FoundType {
  const [, name = '', inside = '', rest = ''] = /^(\w+)(?:\((.*)\))?(.*)$/s.exec(type) ?? [];
  const [size, scale = 0] = inside === '' ? [] : inside.split(',').map(Number);
  const unsigned = rest.includes('unsigned');
  const min = unsigned ? '0' : undefined;
  const digits = { precision: size ?? 10, scale };
  const clock = size
    ? { sql: `${name}(${size})`, builder: name, options: { fsp: size } }
    : undefined;

  if (name === 'tinyint' && size === 1) return plain('boolean');
  if (/^(tiny|small|medium)?int$/.test(name)) return integer(name, unsigned);
  if (name === 'bigint') return { ...plain(name, unsigned ? UNSIGNED_BIGINT : undefined), min };
  if (name === 'year') return integerBetween(1901, 2155, typeNamed(name));
  if (name === 'decimal' && scale <= 30) {
    const exact = unsigned ? typeNamed(name, { ...digits, unsigned }) : undefined;
    return { ...decimal(digits.precision, scale, exact), min };
  }
  if (name === 'float' || name === 'double') {
    const options = { ...(size !== undefined && digits), ...(unsigned && { unsigned }) };
    const max = size === undefined ? undefined : String(10 ** (size - scale) - 10 ** -scale);
    return {
      ...plain('float', type === 'double' ? undefined : typeNamed(name, options)),
      min,
      max,
    };
  }
  if (name === 'varchar' && size) return textUpTo(size);
  if (name === 'char' && size) return textUpTo(size, typeNamed(name, { length: size }));
  if (name === 'tinytext') return textUpTo(255, typeNamed(name));
  if (name === 'longtext') return plain('text');
  if (name.endsWith('text')) return plain('text', typeNamed(name));
  if (name === 'date' || name === 'json') return plain(name);
  if (name === 'uuid') return plain(name, importedAs(name, name));
  if (name === 'time') return plain(name, clock);
  if (name === 'datetime' || name === 'timestamp') {
    const wholeSeconds = (size ?? 0) < 3 || undefined;
    return plain('datetime', { ...(clock ?? typeNamed(name)), wholeSeconds });
  }
  return (name === 'enum' ? enumOf(inside) : undefined) ?? opaque(type);
}
