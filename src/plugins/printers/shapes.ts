import { code, isIdentifier, join, literal, type Code, type CodePart } from '../../core/code.js';
import type { Column, ManyToMany, Model, Relation, Resource } from '../../core/resource.js';
import { modelsOf } from '../../core/resources/relations.js';

type Parts = readonly (CodePart | false | undefined)[];

/** One item a line, each with its comma. */
export function lines(items: Parts): Code {
  return join(items.map((item) => item !== false && item !== undefined && code`${item},`));
}

export function property(key: string, value: CodePart): Code {
  const text = typeof value === 'object' ? value.text : value;
  return text === key ? code`${value}` : code`${isIdentifier(key) ? key : literal(key)}: ${value}`;
}

/** An object literal on one line, which Prettier breaks if it must. */
export function object(properties: Parts): Code {
  const inside = join(properties, ', ');
  return inside.text === '' ? code('{}') : code`{ ${inside} }`;
}

/** An object as a call's only argument, or no argument when it would be empty. */
export function optionalObject(properties: Parts): Code {
  const literalCode = object(properties);
  return literalCode.text === '{}' ? code('') : literalCode;
}

/** `posts.title` */
export const columnOf = ({ symbols }: Model, key: string): Code => code`${symbols.table}.${key}`;

/** A row's key, as a request and our own tables have it. */
export function idOf({ key }: Model, row: Code): Code {
  return key.bigInt ? code`String((${row}).${key.key})` : code`(${row}).${key.key}`;
}

/** The columns that a request may set. */
export const writableColumns = ({ columns }: Resource): Column[] =>
  columns.filter(({ readonly }) => !readonly);

export const visibleColumns = ({ columns }: Resource): Column[] =>
  columns.filter(({ hidden }) => !hidden);

export const isManyToMany = (relation: Relation): relation is ManyToMany => 'pivot' in relation;

export const writableLinks = ({ relations }: Resource): ManyToMany[] =>
  relations.filter(isManyToMany).filter(({ writable }) => writable);

/** The relations that the controller has: those whose rows it can turn into JSON, and keep from the wrong caller. */
export function servedRelations({ relations }: Resource): Relation[] {
  const canServe = ({ files, scope, softDeletes }: Model): boolean =>
    files.transformer !== undefined &&
    (files.policy !== undefined || (scope === 'none' && !softDeletes));
  return relations.filter(
    (relation) => (relation.writable || !relation.hidden) && modelsOf(relation).every(canServe),
  );
}

/** Applies `convert` to a value that may be null or undefined, and passes those through. */
export function unlessAbsent(
  value: Code,
  absent: 'null' | 'undefined' | 'either' | false,
  convert: (value: Code) => Code,
): Code {
  const converted = convert(value);
  if (absent === false || converted.text === value.text) return converted;
  if (
    absent === 'null' &&
    converted.text.startsWith(`${value.text}.`) &&
    /^[\w.]+\(\)$/.test(converted.text.slice(value.text.length))
  ) {
    return code(
      `${value.text}?${converted.text.slice(value.text.length)} ?? null`,
      converted.imports,
    );
  }
  return absent === 'either'
    ? code`${value} == null ? ${value} : ${converted}`
    : code`${value} === ${absent} ? ${absent} : ${converted}`;
}
