import { code, imported } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import { lines, property, unlessAbsent, visibleColumns } from './shapes.js';

const resource = definePrinter({
  name: 'resource',
  description: "A row's JSON, property by property",
  print: (context) =>
    lines(
      visibleColumns(context).map((column) => {
        const stored = code`${context.symbols.row}.${column.key}`;
        const output = unlessAbsent(stored, column.nullable && 'null', (value) =>
          column.bigInt ? code`String(${value})` : context.types.of(column).output(column, value),
        );
        return property(column.key, output);
      }),
    ),
});

const resourceSchema = definePrinter({
  name: 'resourceSchema',
  description: 'The Zod schema of each property of that JSON',
  print: (context) =>
    lines(
      visibleColumns(context).map((column) => {
        const z = imported('z', 'zod');
        const schema =
          column.role === 'morphId'
            ? code`${z}.union([${z}.int(), ${z}.string()])`
            : context.types.of(column).outputSchema(column);
        return property(column.key, code`${schema}${column.nullable ? '.nullable()' : ''}`);
      }),
    ),
});

export const transformerPrinters = [resource, resourceSchema];
