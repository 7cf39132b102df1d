import { code, type Code } from '../code.js';
import { isRelationKind, RELATION_KINDS } from '../definitions.js';
import { failure, inputError, suggest } from '../errors.js';
import type { FieldType } from '../plugins.js';
import type { Column, DeclaredField } from '../resource.js';
import type { ColumnDefault, Storage } from '../table.js';
import { nativeType } from './native.js';
import { readCall } from './scanner.js';

type ForField<Result> = (field: Column) => Result;
type ForValue = (field: Column, value: Code) => Code;

/** A field type with all that it inherits. */
export interface ResolvedType {
  name: string;
  /** The arguments of a field that gives none, from `extends`. */
  args: readonly string[];
  column: (field: DeclaredField) => Storage;
  default: (field: Column, text: string, quoted: boolean) => ColumnDefault;
  zero: ForField<ColumnDefault | undefined>;
  rule: ForField<Code>;
  fromText: ForValue;
  store: ForValue;
  output: ForValue;
  outputSchema: ForField<Code>;
  factory: ForField<Code>;
  sample: ForValue;
  expected: ForValue;
  invalid: ForField<Code>;
  control: ForField<Code>;
  display: ForValue;
  searchable: boolean;
  sortable: boolean;
  filterable: boolean;
  hidden: boolean;
}

export interface FieldTypes {
  of(field: { type: string }): ResolvedType;
  /** The name of the type or relation that a word stands for, in any spelling. */
  find(word: string): string | undefined;
  names(): string[];
}

const RELATION_ALIASES = {
  references: 'belongsTo',
  reference: 'belongsTo',
  manyToMany: 'belongsToMany',
};

/** The type of an imported column that only one database has. No field can be declared with it. */
const NATIVE = 'native';

/** A word without its capitals and word breaks: `utc_datetime` and `utcDateTime` are one. */
export const spelling = (word: string): string => word.toLowerCase().replace(/[_-]/g, '');

/** What a type that extends nothing starts from. */
function emptyType(name: string): ResolvedType {
  const missing = (hook: string) => (): never => {
    const hint = `Give it \`${hook}\`, or a type to build on: extends: 'string'.`;
    throw failure('invalid-config', `The field type "${name}" has no \`${hook}\`.`, hint);
  };
  const unchanged: ForValue = (_field, value) => value;
  return {
    name,
    args: [],
    column: missing('column'),
    default: (field) => {
      throw inputError(`"${field.key}" can't have a default, as its type is ${name}.`);
    },
    zero: () => undefined,
    rule: missing('rule'),
    fromText: unchanged,
    store: unchanged,
    output: unchanged,
    outputSchema: () => code('z.unknown()', { zod: ['z'] }),
    factory: missing('factory'),
    sample: unchanged,
    expected: unchanged,
    invalid: () => code(''),
    control: () => code(''),
    display: unchanged,
    searchable: false,
    sortable: true,
    filterable: true,
    hidden: false,
  };
}

function inherit(type: FieldType, base: ResolvedType, args: readonly string[]): ResolvedType {
  const forField = <Given, Result>(
    own: ((field: Given, context: { previous: () => Result }) => Result) | undefined,
    inherited: (field: Given) => Result,
  ): ((field: Given) => Result) =>
    own ? (field) => own(field, { previous: () => inherited(field) }) : inherited;
  const forValue =
    (hook: 'fromText' | 'store' | 'output' | 'sample' | 'expected' | 'display'): ForValue =>
    (field, value) => {
      const previous = (): Code => base[hook](field, value);
      return type[hook]?.(field, { value, previous }) ?? previous();
    };
  return {
    name: type.name,
    args,
    column: forField(type.column, base.column),
    default: (field, text, quoted) => {
      const previous = (): ColumnDefault => base.default(field, text, quoted);
      return type.default?.(field, { text, quoted, previous }) ?? previous();
    },
    zero: forField(type.zero, base.zero),
    rule: forField(type.rule, base.rule),
    fromText: forValue('fromText'),
    store: forValue('store'),
    output: forValue('output'),
    outputSchema: forField(type.outputSchema, base.outputSchema),
    factory: forField(type.factory, base.factory),
    sample: forValue('sample'),
    expected: forValue('expected'),
    invalid: forField(type.invalid, base.invalid),
    control: forField(type.control, base.control),
    display: forValue('display'),
    searchable: type.searchable ?? base.searchable,
    sortable: type.sortable ?? base.sortable,
    filterable: type.filterable ?? base.filterable,
    hidden: type.hidden ?? base.hidden,
  };
}

/** `all` is in the order of registration: a type inherits from the earlier one of its name. */
export function createFieldTypes(all: readonly FieldType[]): FieldTypes {
  const spellings = new Map<string, string>([
    ...Object.entries(RELATION_ALIASES).map(([alias, kind]) => [spelling(alias), kind] as const),
    ...all.flatMap(({ name, aliases = [] }) =>
      aliases.map((alias) => [spelling(alias), name] as const),
    ),
    ...[...all.map(({ name }) => name), ...RELATION_KINDS].map(
      (name) => [spelling(name), name] as const,
    ),
  ]);
  const names = [...new Set(all.map(({ name }) => name))];
  const resolved = new Map<string, ResolvedType>();

  function resolve(type: FieldType, chain: readonly FieldType[]): ResolvedType {
    if (chain.includes(type)) {
      throw failure('invalid-config', `The field type "${type.name}" ends up extending itself.`);
    }
    const wanted = readCall(type.extends ?? type.name);
    const baseName = spellings.get(spelling(wanted.word));
    const candidates = baseName === type.name ? all.slice(0, all.indexOf(type)) : all;
    const parent = candidates.findLast(({ name }) => name === baseName);
    if (!parent && type.extends !== undefined) {
      const message = `The field type "${type.name}" extends the unknown type "${wanted.word}".`;
      throw failure('invalid-config', message, suggest(wanted.word, names));
    }
    const base = parent ? resolve(parent, [...chain, type]) : emptyType(type.name);
    return inherit(type, base, wanted.args ?? base.args);
  }

  return {
    of({ type: name }) {
      if (isRelationKind(name)) return emptyType(name);
      if (name === NATIVE) return nativeType(emptyType(name));
      const type = all.findLast((candidate) => candidate.name === name);
      if (!type) {
        const hint =
          'A stored resource uses it. Register it again in the config, or change the field.';
        throw failure('unknown-type', `The field type "${name}" is not registered.`, hint);
      }
      const known = resolved.get(name) ?? resolve(type, []);
      resolved.set(name, known);
      return known;
    },
    find: (word) => spellings.get(spelling(word)),
    names: () => [...names, ...RELATION_KINDS],
  };
}
