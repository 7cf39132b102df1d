import { code, imported, type Code } from '../../../../core/code.js';
import type { FoundColumn } from '../../../../core/found-tables.js';
import type { PlainStorageKind } from '../../../../core/table.js';

// What Drizzle's column builders hold, by the TypeScript type that they give it.

export type Options = Record<string, unknown>;
type Held = Pick<FoundColumn, 'storage' | 'min' | 'max' | 'empty' | 'bigInt'>;

const past = code`${imported('faker', '@faker-js/faker')}.date.past().toISOString()`;

export function opaque(builder: string, empty?: Code): Held {
  return { storage: { kind: 'native', exact: { sql: builder, builder } }, empty };
}

export function enumOf(values: unknown): Held {
  const list: unknown[] = Object.values(values ?? []);
  const isKnown = list.length > 0 && list.every((value) => typeof value === 'string');
  return isKnown ? { storage: { kind: 'enum', values: list } } : opaque('enum');
}

const plain = (kind: PlainStorageKind) => (): Held => ({ storage: { kind } });
const upTo = (max: number) => (): Held => ({ storage: { kind: 'integer' }, max: String(max) });
const sample = (text: string) => (): Held => ({
  storage: { kind: 'text' },
  empty: code(`'${text}'`),
});
const binary = (): Held => opaque('binary', code('Buffer.alloc(0)'));

function text(options: Options): Held {
  const { length, mode } = options;
  if (mode === 'json') return { storage: { kind: 'json' } };
  if ('enum' in options) return enumOf(options.enum);
  return { storage: typeof length === 'number' ? { kind: 'string', length } : { kind: 'text' } };
}

function integer({ mode }: Options): Held {
  if (mode === 'bigint') return { storage: { kind: 'bigint' }, bigInt: true };
  if (mode === 'boolean') return { storage: { kind: 'boolean' } };
  return { storage: { kind: String(mode).startsWith('timestamp') ? 'datetime' : 'integer' } };
}

function decimal({ mode, precision = 10, scale = 0 }: Options): Held {
  if (mode === 'bigint') return integer({ mode });
  if (mode === 'number') return { storage: { kind: 'float' } };
  return {
    storage: { kind: 'decimal', precision: Math.min(Number(precision), 65), scale: Number(scale) },
  };
}

function moment({ mode }: Options): Held {
  return mode === 'string'
    ? { storage: { kind: 'text' }, empty: code`${past}.slice(0, 19)` }
    : { storage: { kind: 'datetime' } };
}

const BUILDERS: Record<string, (options: Options, datesAreText: boolean) => Held> = {
  ...Object.fromEntries(
    ['integer', 'int', 'mediumint', 'bigint', 'serial', 'bigserial'].map((name) => [name, integer]),
  ),
  ...Object.fromEntries(['text', 'varchar', 'mediumtext', 'longtext'].map((name) => [name, text])),
  ...Object.fromEntries(
    ['real', 'float', 'double', 'doublePrecision'].map((name) => [name, plain('float')]),
  ),
  char: (options) => text({ length: 1, ...options }),
  tinytext: (options) => text({ length: 255, ...options }),
  smallint: upTo(32_767),
  smallserial: upTo(32_767),
  tinyint: upTo(127),
  year: () => ({ storage: { kind: 'integer' }, min: '1970', max: '2155' }),
  numeric: decimal,
  decimal,
  boolean: plain('boolean'),
  uuid: plain('uuid'),
  json: plain('json'),
  jsonb: plain('json'),
  time: plain('time'),
  timestamp: moment,
  datetime: moment,
  date: ({ mode }, datesAreText) => ({
    storage: {
      kind: (mode === undefined ? datesAreText : mode === 'string') ? 'date' : 'datetime',
    },
  }),
  interval: sample('1 day'),
  inet: sample('192.0.2.1'),
  cidr: sample('192.0.2.0/24'),
  macaddr: sample('02:00:00:00:00:01'),
  blob: (options) =>
    options.mode === 'json'
      ? text(options)
      : options.mode === 'bigint'
        ? integer(options)
        : binary(),
  binary: () => opaque('binary', code("''")),
  varbinary: () => opaque('varbinary', code("''")),
};

export function heldBy(builder: string, options: Options, datesAreText: boolean): Held {
  const read = Object.hasOwn(BUILDERS, builder) ? BUILDERS[builder] : undefined;
  return read?.(options, datesAreText) ?? opaque(builder);
}
