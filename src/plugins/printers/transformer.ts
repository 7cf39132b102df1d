import { code, type Code, type Column, type Printer, type PrinterContext } from '../../core/api.js';
import { z } from '../field-types/fragments.js';
import { visibleColumns } from './columns.js';
import { lines, property, unlessAbsent } from './shapes.js';

function outputOf({ symbols, types }: PrinterContext, column: Column): Code {
  return unlessAbsent(code`${symbols.row}.${column.key}`, column.nullable && 'null', (value) =>
    column.bigInt ? code`String(${value})` : types.of(column).output(column, value),
  );
}

function schemaOf({ types }: PrinterContext, column: Column): Code {
  const anyKey = code`${z}.union([${z}.int(), ${z}.string()])`;
  const schema = column.role === 'morphId' ? anyKey : types.of(column).outputSchema(column);
  return column.nullable ? code`${schema}.nullable()` : schema;
}

export const transformerPrinters: Printer[] = [
  {
    name: 'resource',
    description: "A row's JSON, property by property",
    print: (resource) =>
      lines(visibleColumns(resource).map((each) => property(each.key, outputOf(resource, each)))),
  },
  {
    name: 'resourceSchema',
    description: 'The Zod schema of each property of that JSON',
    print: (resource) =>
      lines(visibleColumns(resource).map((each) => property(each.key, schemaOf(resource, each)))),
  },
];
