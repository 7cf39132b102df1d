import { code, imported, join, literal, type Code } from '../../../../core/code.js';
import { definePrinter } from '../../../../core/define.js';
import type { PrinterContext } from '../../../../core/plugins.js';
import type { Model, Pivot } from '../../../../core/resource.js';
import type { Table } from '../../../../core/table.js';
import { columnOf, lines, object, property } from '../../../../plugins/printers/shapes.js';
import { withQuotedDefault } from './column.js';

function columnLines(table: Table, { dialect, versions }: PrinterContext['project']): Code {
  const columns = versions?.['drizzle-kit'] ? table.columns.map(withQuotedDefault) : table.columns;
  return lines(columns.map((column) => property(column.key, dialect.printColumn(column))));
}

/** With the argument `keyed`, these are an object's properties, and otherwise a list's entries. */
function constraintLines(
  table: Table,
  models: Model[],
  { project: { dialect }, args }: PrinterContext,
): Code {
  const entry = (name: string, value: Code): Code => (args.keyed ? property(name, value) : value);
  const builder = (name: string): Code => imported(name, dialect.core);
  const own = (names: string[]): string =>
    names
      .map((name) => `table.${table.columns.find((column) => column.name === name)?.key}`)
      .join(', ');
  const foreignKeys = table.foreignKeys.map(
    ({ name, column, table: target, schema, references, onDelete, onUpdate }) => {
      const model = models.find((each) => each.table === target && each.schemaName === schema);
      const foreign =
        !model || (target === table.name && !schema)
          ? own([references])
          : columnOf(model, model.key.key);
      return entry(
        name,
        code`${builder('foreignKey')}({
  name: ${literal(name)},
  columns: [${own([column])}],
  foreignColumns: [${foreign}],
}).onDelete(${literal(onDelete)})${onUpdate ? `.onUpdate(${literal(onUpdate)})` : ''}`,
      );
    },
  );
  const { primaryKey } = table;
  return lines([
    primaryKey &&
      entry(
        primaryKey.name,
        code`${builder('primaryKey')}({ name: ${literal(primaryKey.name)}, columns: [${own(primaryKey.columns)}] })`,
      ),
    ...foreignKeys,
    ...table.indexes.map(({ name, columns, unique }) =>
      entry(
        name,
        code`${builder(unique ? 'uniqueIndex' : 'index')}(${literal(name)}).on(${own(columns)})`,
      ),
    ),
  ]);
}

const columns = definePrinter({
  name: 'columns',
  description: "The table's columns, with their types and casts",
  print: ({ schema, project }) => columnLines(schema, project),
});

const constraints = definePrinter({
  name: 'constraints',
  description: "The table's foreign keys and indexes",
  print(context) {
    const { schema, relations, owner } = context;
    const parents = relations.flatMap((relation) =>
      relation.kind === 'belongsTo' ? [relation.model] : [],
    );
    return constraintLines(schema, owner ? [...parents, owner] : parents, context);
  },
});

function pivotTable({ table, symbol, models }: Pivot, context: PrinterContext): Code {
  const { dialect } = context.project;
  const [open, close] = context.args.keyed ? ['({', '})'] : ['[', ']'];
  return code`export const ${symbol} = ${dialect.tableBuilder}(
  ${literal(table.name)},
  {
    ${columnLines(table, context.project)}
  },
  (table) => ${open}
    ${constraintLines(table, models, context)}
  ${close},
);`;
}

const pivots = definePrinter({
  name: 'pivots',
  description: 'The pivot tables that are declared beside the model',
  print: (context) =>
    join(
      context.pivots.map((pivot) => pivotTable(pivot, context)),
      '\n\n',
    ),
});

function morphLink(table: Code, type: string, id: string, onDelete: string): Code {
  return object([
    code`type: ${table}.${type}`,
    code`id: ${table}.${id}`,
    `onDelete: ${literal(onDelete)}`,
  ]);
}

const traits = definePrinter({
  name: 'traits',
  description:
    'What a delete must know beyond foreign keys: owner, soft deletes, polymorphic links',
  print(resource) {
    const { symbols, scope, ownerKey, softDeletes, relations, morphType } = resource;
    const define = (table: Code, properties: (Code | string | false)[]): Code | false =>
      properties.some(Boolean) &&
      code`${imported('defineTraits', '~/src/db/traits.ts')}(${table}, ${object(properties)});`;
    const morphs = relations
      .filter((relation) => relation.kind === 'morphTo')
      .map(({ typeColumn, idColumn, onDelete }) =>
        morphLink(symbols.table, typeColumn.key, idColumn.key, onDelete),
      );
    const isMorphTarget = relations.some(
      ({ kind, declared }) => declared && (kind === 'morphMany' || kind === 'morphToMany'),
    );
    const pivotTraits = resource.pivots.map(({ symbol, table, definition }) => {
      const keyOf = (name: string): string =>
        table.columns.find((column) => column.name === name)?.key ?? name;
      return (
        definition.type !== undefined &&
        define(symbol, [
          code`morphs: [${morphLink(symbol, keyOf(definition.type), keyOf(definition.from), 'cascade')}]`,
        ])
      );
    });
    const own = define(symbols.table, [
      ownerKey !== undefined &&
        code`owner: { column: ${columnOf(resource, ownerKey)}, scope: ${literal(scope)} }`,
      softDeletes && code`deletedAt: ${columnOf(resource, 'deletedAt')}`,
      isMorphTarget && `morphType: ${literal(morphType)}`,
      morphs.length > 0 && code`morphs: [${join(morphs, ', ')}]`,
    ]);
    return join([own, ...pivotTraits]);
  },
});

const migrations = definePrinter({
  name: 'migrations',
  description: "The statements of the run's migration",
  print: ({ args }) => (args.migration as { sql: Code } | undefined)?.sql ?? code(''),
});

export const modelPrinters = [columns, constraints, pivots, traits, migrations];
