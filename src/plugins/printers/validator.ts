import { code, imported, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column } from '../../core/resource.js';
import {
  lines,
  property,
  servedRelations,
  visibleColumns,
  writableColumns,
  writableLinks,
} from './shapes.js';

const z = imported('z', 'zod');

/** The most rows that one request can link. */
const MOST_LINKS = 1000;

function ruleOf(column: Column, { types, relations }: PrinterContext): Code {
  if (column.role === 'morphId') return imported('morphId', '~/src/http/rules.ts');
  const morph = relations
    .filter((relation) => relation.kind === 'morphTo')
    .find(({ typeColumn }) => typeColumn.key === column.key);
  if (morph?.targets.length)
    return code`${z}.enum(${literal(morph.targets.map(({ morphType }) => morphType))})`;
  return types.of(column).rule(column);
}

const rules = definePrinter({
  name: 'rules',
  description: 'The Zod rule of each field that a request may set',
  print(resource) {
    const values = writableColumns(resource).map((column) => {
      const presence = column.nullable ? '.nullish()' : column.required ? '' : '.optional()';
      return property(column.key, code`${ruleOf(column, resource)}${presence}`);
    });
    const links = writableLinks(resource).map(({ inputKey, model: { key } }) =>
      property(
        inputKey,
        code`${z}.array(${resource.types.of(key).rule(key)}).max(${MOST_LINKS}).optional()`,
      ),
    );
    return lines([...values, ...links]);
  },
});

const fillable = definePrinter({
  name: 'fillable',
  description: 'The keys that a request may set, quoted, with commas between',
  print(resource) {
    const keys = [
      ...writableColumns(resource).map(({ key }) => key),
      ...writableLinks(resource).map(({ inputKey }) => inputKey),
    ];
    return code(keys.map(literal).join(', '));
  },
});

const sortable = definePrinter({
  name: 'sortable',
  description: 'The keys that a list can be sorted by',
  print: (resource) =>
    code(
      visibleColumns(resource)
        .filter((column) => resource.types.of(column).sortable && column.role !== 'morphId')
        .map(({ key }) => literal(key))
        .join(', '),
    ),
});

const defaultSort = definePrinter({
  name: 'defaultSort',
  description: 'What a list is sorted by where its random keys would give no useful order',
  print(resource) {
    const isDated = visibleColumns(resource).some(
      ({ key, role }) => key === 'createdAt' && role === 'timestamp',
    );
    return code(isDated && resource.key.storage.kind === 'uuid' ? literal('createdAt') : '');
  },
});

const filters = definePrinter({
  name: 'filters',
  description: 'The rule of each filter',
  print(resource) {
    const { types, symbols } = resource;
    const filterable = visibleColumns(resource).filter(
      (column) => types.of(column).filterable && column.role !== 'timestamp',
    );
    const filterOf = (column: Column): Code =>
      column.role === 'key'
        ? symbols.idSchema
        : types
            .of(column)
            .fromText(
              column,
              column.readonly ? ruleOf(column, resource) : code`fields.${column.key}`,
            );
    return lines(filterable.map((column) => property(column.key, filterOf(column))));
  },
});

const includable = definePrinter({
  name: 'includable',
  description: 'The relations that ?include= accepts',
  print: (resource) =>
    code(
      servedRelations(resource)
        .filter(({ hidden }) => !hidden)
        .map(({ key }) => literal(key))
        .join(', '),
    ),
});

export const validatorPrinters = [rules, fillable, sortable, defaultSort, filters, includable];
