import { code, imported, join, literal, type Code } from '../../core/code.js';
import type { TableColumn } from '../../core/table.js';
import { defaultOf, nowCode, sqlCode } from './defaults.js';
import { sqlTypeOf, typeOf, type Syntax } from './syntax.js';

function builderCall(column: TableColumn, syntax: Syntax): Code {
  const { name, storage, narrowedType } = column;
  const { builder, from = syntax.core, options } = typeOf(column, syntax);
  const listsValues = storage.kind === 'enum' && !storage.exact && !narrowedType;
  const all = listsValues ? { ...options, enum: storage.values } : options;
  return code`${imported(builder, from)}(${join([literal(name), all && literal(all)], ', ')})`;
}

function keyCalls(column: TableColumn, syntax: Syntax): Code | string | false {
  if (column.primary === undefined) return !column.nullable && '.notNull()';
  if (column.primary === 'uuid') {
    return code`.primaryKey().$defaultFn(() => ${imported('randomUUID', 'node:crypto')}())`;
  }
  const counts = column.primary === 'increments' && column.storage.kind !== 'bigint';
  return counts ? syntax.increments(sqlTypeOf(column, syntax)) : '.primaryKey()';
}

function computedCall({ computed }: TableColumn, syntax: Syntax): Code | undefined {
  if (!computed) return undefined;
  const { options } = syntax.computation(computed);
  return code`.generatedAlwaysAs(${join([sqlCode(computed.sql), options && literal(options)], ', ')})`;
}

export function printColumn(column: TableColumn, syntax: Syntax): Code {
  const { storage, narrowedType, touched, filler } = column;
  const initial = defaultOf(column, syntax);
  const moment = storage.kind === 'datetime' ? 'new Date()' : nowCode(storage);
  return join(
    [
      builderCall(column, syntax),
      narrowedType && code`.$type<${narrowedType}>()`,
      keyCalls(column, syntax),
      initial && code`.default(${initial.code})`,
      computedCall(column, syntax),
      filler && code`.$defaultFn(() => ${filler})`,
      touched && code`.$onUpdate(() => ${moment})`,
    ],
    '',
  );
}
