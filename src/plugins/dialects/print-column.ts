import { code, imported, join, literal, type Code } from '../../core/code.js';
import type { TableColumn } from '../../core/table.js';
import { defaultOf, nowCode } from './defaults.js';
import { sqlTypeOf, typeOf, type Syntax } from './syntax.js';

function builderCall({ name, storage, primary, narrowedType }: TableColumn, syntax: Syntax): Code {
  if (storage.kind === 'native') return storage.builder;
  const { builder, from = syntax.core, options } = typeOf(storage, primary, syntax);
  const all =
    storage.kind === 'enum' && !narrowedType ? { ...options, enum: storage.values } : options;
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

export function printColumn(column: TableColumn, syntax: Syntax): Code {
  const { storage, narrowedType, touched } = column;
  const initial = defaultOf(column, syntax);
  const moment = storage.kind === 'datetime' ? 'new Date()' : nowCode(storage);
  return join(
    [
      builderCall(column, syntax),
      narrowedType && code`.$type<${narrowedType}>()`,
      keyCalls(column, syntax),
      initial && code`.default(${initial.code})`,
      touched && code`.$onUpdate(() => ${moment})`,
    ],
    '',
  );
}
