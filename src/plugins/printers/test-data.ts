import { code, imported, join, literal } from '../../core/api.js';
import type { Code, Column, Model, Printer, PrinterContext, Relation } from '../../core/api.js';
import { isValue, writableColumns } from './columns.js';
import { firstTarget, isManyToMany } from './relations.js';
import { idOf, lines, optionalObject, property, unlessAbsent } from './shapes.js';

type Entry = [key: string, value: Code];

/** The property that gives a row to the test's caller. */
export function ownedBy({ ownerKey, scope }: Model): string | false {
  return scope !== 'none' && `${ownerKey}: caller.${scope === 'user' ? 'id' : 'teamId'}`;
}

/** Converts a value that a factory made, which may be absent where the column is not required. */
export function convertMade(column: Column, value: Code, convert: (value: Code) => Code): Code {
  const isUsed = convert(value).text.includes(value.text);
  return unlessAbsent(value, isUsed && !column.required && 'either', convert);
}

/** The request properties that point a relation at rows, whose ids `idFor` prints. */
function pointing(relation: Relation, idFor: (model: Model) => Code): Entry[] {
  if (!relation.writable) return [];
  if (relation.kind === 'belongsTo') return [[relation.column.key, idFor(relation.model)]];
  return isManyToMany(relation) ? [[relation.inputKey, code`[${idFor(relation.model)}]`]] : [];
}

/** The request properties that point a relation at a new row. */
function relationInput(resource: PrinterContext, relation: Relation): Entry[] {
  const newId = (model: Model): Code => {
    // The caller is the one user who is sure to be in the caller's team.
    if (resource.members && model.fullName === resource.project.owners.user?.fullName)
      return code('caller.id');
    const owner = optionalObject([ownedBy(model)]);
    return idOf(model, code`await ${model.symbols.factory}.create(${owner})`);
  };
  if (relation.kind !== 'morphTo') return pointing(relation, newId);
  const target = firstTarget(resource, relation);
  if (!relation.writable || (!target && relation.idColumn.nullable)) return [];
  return [
    [relation.typeColumn.key, code(literal(target?.morphType ?? 'none'))],
    [relation.idColumn.key, target ? newId(target) : code('1')],
  ];
}

/** The properties of a valid request, in the order of the rules. */
export function validInputOf(resource: PrinterContext): Map<string, Code> {
  const { types, symbols, relations } = resource;
  const values = writableColumns(resource)
    .filter(isValue)
    .map((column): Entry => {
      const sample = (value: Code): Code => types.of(column).sample(column, value);
      return [column.key, convertMade(column, code`${symbols.row}.${column.key}`, sample)];
    });
  return new Map([...values, ...relations.flatMap((each) => relationInput(resource, each))]);
}

function missingId({ key }: Model): Code {
  if (key.storage.kind === 'uuid') return code("'00000000-0000-4000-8000-000000000000'");
  if (key.type === 'integer') return code('999_999');
  return code(literal('9'.repeat(Math.min(key.length ?? 6, 6))));
}

export const testDataPrinters: Printer[] = [
  {
    name: 'owned',
    description: "The factory argument that gives a row to the test's caller",
    print: (resource) => optionalObject([ownedBy(resource)]),
  },
  {
    name: 'validInput',
    description: 'The body of a function that returns a valid request',
    print(resource) {
      const { row, factory } = resource.symbols;
      const entries = [...validInputOf(resource)];
      const usesRow = entries.some(([, { text }]) => text.includes(`${row.text}.`));
      const made = code`const ${row} = await ${factory}.make(${resource.print('owned')});`;
      if (entries.length === 0) return code('return {};');
      const body = lines(entries.map(([key, value]) => property(key, value)));
      // Prettier leaves an object on one line only if it starts there.
      const isShort = entries.length === 1 && resource.project.shared !== undefined;
      const object = isShort ? code`{ ${body} }` : code`{\n  ${body}\n}`;
      return join([usesRow && made, code`return ${object};`]);
    },
  },
  {
    name: 'missingId',
    description: 'A well-formed id that no row has, as it stands in a URL',
    print: (resource) => code(missingId(resource).text.replace(/['_]/g, '')),
  },
  {
    name: 'invalidInputs',
    description: 'A refused value for each field, as cases for it.each',
    print(resource) {
      const values = writableColumns(resource)
        .filter(isValue)
        .map((column): Entry => [column.key, resource.types.of(column).invalid(column)]);
      const ids = resource.relations.flatMap((relation): Entry[] =>
        relation.kind === 'morphTo' && relation.writable
          ? [[relation.typeColumn.key, code("'no such model'")]]
          : pointing(relation, missingId),
      );
      const cases = [...values, ...ids].filter(([, { text }]) => text !== '');
      return lines(cases.map(([key, value]) => code`{ field: ${literal(key)}, value: ${value} }`));
    },
  },
  {
    name: 'requiredErrors',
    description: 'The errors that an empty request gets',
    print(resource) {
      const required = writableColumns(resource).filter((column) => column.required);
      const anyErrors = code`${imported('expect', 'vitest')}.any(Array) as unknown`;
      return lines(required.map(({ key }) => property(key, anyErrors)));
    },
  },
];
