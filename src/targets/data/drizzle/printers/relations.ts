import { code, imported, join, literal, type Code } from '../../../../core/code.js';
import { definePrinter } from '../../../../core/define.js';
import type { Model, Pivot, Relation, Resource } from '../../../../core/resource.js';
import { columnOf, lines, object, property } from '../../../../plugins/printers/shapes.js';

// This is the only place that knows the relations API of Drizzle 0.x.

function one(model: Model, from: Code, to: Code, relationName: string | undefined): Code {
  const config = object([
    code`fields: [${from}]`,
    code`references: [${to}]`,
    relationName && `relationName: ${literal(relationName)}`,
  ]);
  return code`one(${model.symbols.table}, ${config})`;
}

function many(table: Code, relationName: string | undefined): Code {
  return code`many(${join([table, relationName && `{ relationName: ${literal(relationName)} }`], ', ')})`;
}

/** Undefined for a polymorphic relation: Drizzle's have no type filter, and would mix up models. */
function relationCall(resource: Resource, relation: Relation): Code | undefined {
  switch (relation.kind) {
    case 'belongsTo': {
      const { model, column, relationName } = relation;
      return one(
        model,
        columnOf(resource, column.key),
        columnOf(model, model.key.key),
        relationName,
      );
    }
    case 'hasOne': {
      const { model, foreignKey, relationName } = relation;
      const isAmbiguous = relationName !== undefined || model.fullName === resource.fullName;
      return isAmbiguous
        ? one(
            model,
            columnOf(resource, resource.key.key),
            columnOf(model, foreignKey),
            relationName,
          )
        : code`one(${model.symbols.table})`;
    }
    case 'hasMany':
      return many(relation.model.symbols.table, relation.relationName);
    case 'belongsToMany':
      return many(
        relation.pivot,
        relation.model.fullName === resource.fullName ? relation.fromKey : undefined,
      );
    default:
      return undefined;
  }
}

function block(name: Code | string, table: Code, entries: [string, Code][]): Code | false {
  const used = ['one', 'many'].filter((call) =>
    entries.some(([, { text }]) => text.startsWith(`${call}(`)),
  );
  return (
    entries.length > 0 &&
    code`export const ${name} = ${imported('relations', 'drizzle-orm')}(${table}, ({ ${used.join(', ')} }) => ({
  ${lines(entries.map(([key, call]) => property(key, call)))}
}));`
  );
}

function pivotBlock({ symbol, table, models, definition }: Pivot): Code | false {
  const isSelf = models[0]?.fullName === models[1]?.fullName;
  const entries = models.map((model, at): [string, Code] => {
    const key = table.columns[at]?.key ?? '';
    return [
      key.replace(/Id$/, ''),
      one(model, code`${symbol}.${key}`, columnOf(model, model.key.key), isSelf ? key : undefined),
    ];
  });
  return definition.type === undefined && block(`${symbol.text}Relations`, symbol, entries);
}

export const relations = definePrinter({
  name: 'relations',
  description: "Drizzle's relations() for the table and its pivots",
  print(resource) {
    const { symbols, pivots } = resource;
    const entries = resource.relations.flatMap((relation): [string, Code][] => {
      const call = relationCall(resource, relation);
      return call ? [[relation.key, call]] : [];
    });
    return join(
      [block(symbols.relations, symbols.table, entries), ...pivots.map(pivotBlock)],
      '\n\n',
    );
  },
});
