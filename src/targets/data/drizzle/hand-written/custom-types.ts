import { code, imported, type Code } from '../../../../core/code.js';
import { memberOf, resultOf, type Call, type Value } from './values.js';
import type { Options } from './builders.js';

// Reads the columns that the user has made with Drizzle's customType.

const FAKER = imported('faker', '@faker-js/faker');

/** The TypeScript type of its values: the `string` of customType<{ data: string }>. */
const dataTypeOf = ({ typeArgument = '' }: Call): string =>
  /\bdata\s*:\s*([^;,}\n]+)/.exec(typeArgument)?.[1]?.trim() ?? '';

function sqlTypeOf({ args }: Call, options: Value): string {
  const type = resultOf(memberOf(args[0], 'dataType'), options);
  return typeof type === 'string' ? type.toLowerCase() : '';
}

/** The builder of Drizzle's own that holds the same, where the type passes text on as it is. */
export function plainTwinOf(maker: Call, options: Value): [string, Options] | undefined {
  const converts = ['toDriver', 'fromDriver'].some((key) => memberOf(maker.args[0], key) !== null);
  const [, builder, length] =
    /^(?:ci(?=text))?(text|varchar|char|uuid)(?:\((\d+)\))?(?= |$)/.exec(
      sqlTypeOf(maker, options),
    ) ?? [];
  if (converts || builder === undefined || dataTypeOf(maker) !== 'string') return undefined;
  return [builder, length === undefined ? {} : { length: Number(length) }];
}

/** A value for a factory, where the two types show one that both the app and the database take. */
export function customSampleOf(maker: Call, options: Value): Code | undefined {
  const [data, sql] = [dataTypeOf(maker), sqlTypeOf(maker, options)];
  if (/^(Buffer|Uint8Array)\b/.test(data))
    return code`Buffer.from(${FAKER}.string.alphanumeric(8))`;
  if (data === 'Date') return code('new Date()');
  if (data === 'boolean') return code('false');
  if (data === 'number') return code`${FAKER}.number.int(99)`;
  if (data === 'bigint') return code`${FAKER}.number.bigInt(99)`;
  if (data === 'string') {
    if (/^(uuid|binary\(16\))/.test(sql)) return code`${FAKER}.string.uuid()`;
    const takesWords = /text|char|bytea|blob|binary|tsvector|ltree/.test(sql);
    return takesWords ? code`${FAKER}.string.alphanumeric(8)` : undefined;
  }
  const dimensions = /^(?:vector|halfvec|f32_blob)\((\d+)\)/.exec(sql)?.[1];
  if (dimensions && data === 'number[]') return code(`Array<number>(${dimensions}).fill(1)`);
  if (!/json|text|\[\]$/.test(sql)) return undefined;
  return code(/\[\]$|^(Readonly)?Array</.test(data) ? '[]' : '{}');
}
