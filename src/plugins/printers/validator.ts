import {
  code,
  imported,
  literal,
  type Code,
  type Column,
  type Printer,
  type PrinterContext,
} from '../../core/api.js';
import { z } from '../field-types/fragments.js';
import { visibleColumns, writableColumns } from './columns.js';
import { morphsOf, servedRelations, writableLinks } from './relations.js';
import { lines, property, quotedKeys } from './shapes.js';

/** The most rows that one request can link. */
const MOST_LINKS = 1000;

function ruleOf(resource: PrinterContext, column: Column): Code {
  if (column.role === 'morphId') return imported('morphId', '~/src/http/rules.ts');
  const morph = morphsOf(resource).find(({ typeColumn }) => typeColumn.key === column.key);
  if (!morph?.targets.length) return resource.types.of(column).rule(column);
  return code`${z}.enum(${literal(morph.targets.map(({ morphType }) => morphType))})`;
}

function filterOf(resource: PrinterContext, column: Column): Code {
  if (column.role === 'key') return resource.symbols.idSchema;
  const rule = column.readonly ? ruleOf(resource, column) : code`fields.${column.key}`;
  return resource.types.of(column).fromText(column, rule);
}

export const validatorPrinters: Printer[] = [
  {
    name: 'rules',
    description: 'The Zod rule of each field that a request may set',
    print(resource) {
      const values = writableColumns(resource).map((column) => {
        const presence = column.nullable ? '.nullish()' : column.required ? '' : '.optional()';
        return property(column.key, code`${ruleOf(resource, column)}${presence}`);
      });
      const links = writableLinks(resource).map(({ inputKey, model: { key } }) => {
        const id = resource.types.of(key).rule(key);
        return property(inputKey, code`${z}.array(${id}).max(${MOST_LINKS}).optional()`);
      });
      return lines([...values, ...links]);
    },
  },
  {
    name: 'fillable',
    description: 'The keys that a request may set, quoted, with commas between',
    print(resource) {
      const links = writableLinks(resource).map(({ inputKey }) => ({ key: inputKey }));
      return quotedKeys([...writableColumns(resource), ...links]);
    },
  },
  {
    name: 'sortable',
    description: 'The keys that a list can be sorted by',
    print(resource) {
      const columns = visibleColumns(resource).filter(({ role }) => role !== 'morphId');
      return quotedKeys(columns.filter((column) => resource.types.of(column).sortable));
    },
  },
  {
    name: 'defaultSort',
    description: 'What a list is sorted by where its random keys would give no useful order',
    print(resource) {
      if (resource.key.storage.kind !== 'uuid') return code('');
      const stamps = visibleColumns(resource).filter(({ role }) => role === 'timestamp');
      return quotedKeys(stamps.filter(({ key }) => key === 'createdAt'));
    },
  },
  {
    name: 'filters',
    description: 'The rule of each filter',
    print: (resource) =>
      lines(
        visibleColumns(resource)
          .filter((column) => resource.types.of(column).filterable && column.role !== 'timestamp')
          .map((column) => property(column.key, filterOf(resource, column))),
      ),
  },
  {
    name: 'includable',
    description: 'The relations that ?include= accepts',
    print: (resource) => quotedKeys(servedRelations(resource).filter(({ hidden }) => !hidden)),
  },
];
