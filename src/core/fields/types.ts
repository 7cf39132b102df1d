import { code, type Code } from '../code.js';
import { isRelationKind, RELATION_KINDS } from '../definitions.js';
import { failure, inputError, suggest } from '../errors.js';
import type { ColumnDefault } from '../table.js';
import {
  FIELD_HOOKS,
  TRAITS,
  VALUE_HOOKS,
  type FieldType,
  type FieldTypes,
  type ResolvedType,
} from './hooks.js';
import { nativeHooks } from './native.js';
import { readCall, spelling } from './scanner.js';

const RELATIONS: Pick<FieldType, 'name' | 'aliases'>[] = [
  { name: 'belongsTo', aliases: ['references', 'reference'] },
  { name: 'belongsToMany', aliases: ['manyToMany'] },
];

/** What a type that extends nothing starts from. */
function emptyType(name: string): ResolvedType {
  const missing = (hook: string) => (): never => {
    const hint = `Give it \`${hook}\`, or a type to build on: extends: 'string'.`;
    throw failure('invalid-config', `The field type "${name}" has no \`${hook}\`.`, hint);
  };
  const unchanged = (_field: unknown, value: Code): Code => value;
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
  const resolved = { ...base, name: type.name, args };
  resolved.column = forField(type.column, base.column);
  resolved.zero = forField(type.zero, base.zero);
  resolved.default = (field, text, quoted) => {
    const previous = (): ColumnDefault => base.default(field, text, quoted);
    return type.default?.(field, { text, quoted, previous }) ?? previous();
  };
  for (const hook of FIELD_HOOKS) resolved[hook] = forField(type[hook], base[hook]);
  for (const hook of VALUE_HOOKS) {
    resolved[hook] = (field, value) => {
      const previous = (): Code => base[hook](field, value);
      return type[hook]?.(field, { value, previous }) ?? previous();
    };
  }
  for (const trait of TRAITS) resolved[trait] = type[trait] ?? base[trait];
  return resolved;
}

/** `all` is in the order of registration: a type inherits from the earlier one of its name. */
export function createFieldTypes(all: readonly FieldType[]): FieldTypes {
  const names = [...new Set(all.map(({ name }) => name))];
  const spellings = new Map<string, string>();
  for (const { name, aliases = [] } of [...RELATIONS, ...all])
    for (const alias of aliases) spellings.set(spelling(alias), name);
  // A name wins over any alias.
  for (const { name } of all) spellings.set(spelling(name), name);
  for (const kind of RELATION_KINDS) spellings.set(spelling(kind), kind);
  const resolved = new Map<string, ResolvedType>();

  function resolve(type: FieldType, chain: readonly FieldType[]): ResolvedType {
    const wrong = (problem: string, hint?: string): Error =>
      failure('invalid-config', `The field type "${type.name}" ${problem}.`, hint);
    if (chain.includes(type)) throw wrong('ends up extending itself');
    const wanted = readCall(type.extends ?? type.name);
    const baseName = spellings.get(spelling(wanted.word));
    const candidates = baseName === type.name ? all.slice(0, all.indexOf(type)) : all;
    const parent = candidates.findLast(({ name }) => name === baseName);
    if (!parent && type.extends !== undefined)
      throw wrong(`extends the unknown type "${wanted.word}"`, suggest(wanted.word, names));
    const base = parent ? resolve(parent, [...chain, type]) : emptyType(type.name);
    return inherit(type, base, wanted.args ?? base.args);
  }

  return {
    of({ type: name }) {
      if (isRelationKind(name)) return emptyType(name);
      if (name === 'native') return { ...emptyType(name), ...nativeHooks };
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
