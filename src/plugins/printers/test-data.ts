import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column, Model, Relation } from '../../core/resource.js';
import { firstTarget } from './factory.js';
import {
  idOf,
  isManyToMany,
  lines,
  object,
  optionalObject,
  property,
  unlessAbsent,
  writableColumns,
} from './shapes.js';

function ownedBy({ ownerKey, scope }: Model): string | false {
  return scope !== 'none' && `${ownerKey}: caller.${scope === 'user' ? 'id' : 'teamId'}`;
}

const owned = definePrinter({
  name: 'owned',
  description: "The factory argument that gives a row to the test's caller",
  print: (resource) => optionalObject([ownedBy(resource)]),
});

/** The request properties that point a relation at a new row. */
function relationInput(resource: PrinterContext, relation: Relation): [string, Code][] {
  // The caller is the one user who is sure to be in the caller's team.
  const newId = (model: Model): Code =>
    resource.members && model.fullName === resource.project.owners.user?.fullName
      ? code('caller.id')
      : idOf(
          model,
          code`await ${model.symbols.factory}.create(${optionalObject([ownedBy(model)])})`,
        );
  if (relation.kind === 'belongsTo') return [[relation.column.key, newId(relation.model)]];
  if (isManyToMany(relation)) return [[relation.inputKey, code`[${newId(relation.model)}]`]];
  const target = relation.kind === 'morphTo' ? firstTarget(resource, relation) : undefined;
  if (relation.kind !== 'morphTo' || (!target && relation.idColumn.nullable)) return [];
  return [
    [relation.typeColumn.key, code(literal(target?.morphType ?? 'none'))],
    [relation.idColumn.key, target ? newId(target) : code('1')],
  ];
}

export const isValue = ({ role }: Column): boolean => role === 'value' || role === 'key';

/** Converts a value that a factory made, which may be absent where the column is not required. */
export function convertMade(column: Column, value: Code, convert: (value: Code) => Code): Code {
  const isUsed = convert(value).text.includes(value.text);
  return unlessAbsent(value, isUsed && !column.required && 'either', convert);
}

/** The properties of a valid request, in the order of the rules. */
export function inputEntries(resource: PrinterContext): [string, Code][] {
  const { types, symbols, relations } = resource;
  const values = writableColumns(resource)
    .filter(isValue)
    .map((column): [string, Code] => [
      column.key,
      convertMade(column, code`${symbols.row}.${column.key}`, (value) =>
        types.of(column).sample(column, value),
      ),
    ]);
  return [
    ...values,
    ...relations
      .filter(({ writable }) => writable)
      .flatMap((relation) => relationInput(resource, relation)),
  ];
}

const validInput = definePrinter({
  name: 'validInput',
  description: 'The body of a function that returns a valid request',
  print(resource) {
    const { symbols } = resource;
    const entries = inputEntries(resource);
    const usesRow = entries.some(([, { text }]) => text.includes(`${symbols.row.text}.`));
    const made = code`const ${symbols.row} = await ${symbols.factory}.make(${resource.print('owned')});`;
    const body = lines(entries.map(([key, value]) => property(key, value)));
    return join([
      usesRow && made,
      entries.length === 0 ? 'return {};' : code`return {\n  ${body}\n};`,
    ]);
  },
});

function missingId({ key }: Model): string {
  if (key.storage.kind === 'uuid') return literal('00000000-0000-4000-8000-000000000000');
  return key.type === 'integer' ? '999_999' : literal('9'.repeat(Math.min(key.length ?? 6, 6)));
}

const missing = definePrinter({
  name: 'missingId',
  description: 'A well-formed id that no row has, as it stands in a URL',
  print: (resource) => code(missingId(resource).replace(/['_]/g, '')),
});

const invalidInputs = definePrinter({
  name: 'invalidInputs',
  description: 'A refused value for each field, as cases for it.each',
  print(resource) {
    const { types, relations } = resource;
    const values = writableColumns(resource)
      .filter(isValue)
      .map((column): [string, Code] => [column.key, types.of(column).invalid(column)]);
    const ids = relations
      .filter(({ writable }) => writable)
      .flatMap((relation): [string, Code][] => {
        if (relation.kind === 'belongsTo')
          return [[relation.column.key, code(missingId(relation.model))]];
        if (relation.kind === 'morphTo')
          return [[relation.typeColumn.key, code(literal('no such model'))]];
        return isManyToMany(relation)
          ? [[relation.inputKey, code(`[${missingId(relation.model)}]`)]]
          : [];
      });
    const cases = [...values, ...ids].filter(([, { text }]) => text !== '');
    return lines(
      cases.map(([key, value]) => object([`field: ${literal(key)}`, code`value: ${value}`])),
    );
  },
});

const requiredErrors = definePrinter({
  name: 'requiredErrors',
  description: 'The errors that an empty request gets',
  print: (resource) =>
    lines(
      writableColumns(resource)
        .filter(({ required }) => required)
        .map(({ key }) => property(key, code`${imported('expect', 'vitest')}.any(Array)`)),
    ),
});

export const testDataPrinters = [owned, validInput, missing, invalidInputs, requiredErrors];
