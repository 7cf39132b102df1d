import { code, imported, join, literal, type Column, type Printer } from '../../core/api.js';
import { isText, visibleColumns, writableColumns } from './columns.js';
import { links, related } from './controller-relations.js';
import { guardedWrite } from './controller-writes.js';
import { writableLinks } from './relations.js';
import { appCall, asyncFor, columnOf, lines, object, property, unlessAbsent } from './shapes.js';

const isEmail = (column: Column): boolean =>
  isText(column) && (column.type === 'email' || /(^e|E)mail(Address)?$/.test(column.key));

export const controllerPrinters: Printer[] = [
  related,
  {
    name: 'listOptions',
    description: 'The columns that ?q= searches, and those that sort in their own way',
    print(resource) {
      const { types, project } = resource;
      const searched = visibleColumns(resource)
        .filter((column) => column.role === 'value' && types.of(column).searchable)
        .map(({ key }) => columnOf(resource, key));
      const numbers = visibleColumns(resource)
        .filter(({ storage }) => project.dialect.keepsNumberAsText(storage))
        .map(({ key }) => property(key, imported('asNumber', '~/src/db/dialect.ts')));
      const order = numbers.length > 0 && code`order: ${object(numbers)}`;
      return lines([code`search: [${join(searched, ', ')}]`, order]);
    },
  },
  {
    name: 'storedFilters',
    description: 'How the value of a filter becomes what its column stores, where the two differ',
    print(resource) {
      const conversions = visibleColumns(resource).flatMap((column) => {
        const { filterable, store } = resource.types.of(column);
        const stored = store(column, code('value'));
        if (!filterable || column.role !== 'value' || stored.text === 'value') return [];
        const given = /\bvalue\b/.test(stored.text) ? 'value' : '';
        return [property(column.key, code`${asyncFor(stored)}(${given}) => (${stored})`)];
      });
      return lines([conversions.length > 0 && code`toStored: ${object(conversions)}`]);
    },
  },
  {
    name: 'uniqueEmails',
    description:
      'The statements that refuse a taken email address in another letter case; for="update" gives those of a change',
    print(resource) {
      // An imported table has its own idea of a duplicate.
      if (resource.existing) return code('');
      const rows = resource.args.for === 'update' ? 'updated, stored' : resource.symbols.row;
      const calls = writableColumns(resource)
        .filter((column) => column.unique && column.role === 'value' && isEmail(column))
        .map(({ key }) => columnOf(resource, key))
        .map((column) => appCall('refuseOtherCase', 'db/any-case', 'tx', column, rows));
      return join(calls.map((call) => code`await ${call};`));
    },
  },
  {
    name: 'values',
    description: 'What a validated input stores; for="update" gives that of a change',
    print(resource) {
      const { types, ownerKey, args, table } = resource;
      const isUpdate = args.for === 'update';
      const writable = writableColumns(resource);
      const added = writable.flatMap((column) => {
        const given = code`input.${column.key}`;
        const absent = column.nullable ? 'either' : (isUpdate || !column.required) && 'undefined';
        const stored = unlessAbsent(given, absent, (sent) => types.of(column).store(column, sent));
        return stored.text === given.text ? [] : [property(column.key, stored)];
      });
      // A table with a required column that no request can set has no POST route. Whoever adds one
      // sees here which values are left to work out.
      for (const { key, column, readonly, required, role } of resource.columns) {
        if (isUpdate || !readonly || !required || role !== 'value') continue;
        const name = literal(`${table}.${column}`);
        added.push(property(key, appCall('mustBeGiven', 'db/must-be-given', name)));
      }
      if (ownerKey !== undefined && !isUpdate)
        added.push(property(ownerKey, appCall(`${ownerKey}Of`, 'http/policy', 'caller')));
      if (added.length > 0) return object(['...input', ...added]);
      // TypeScript refuses an input that has nothing in common with a row.
      const onlyLinks = writable.length === 0 && writableLinks(resource).length > 0;
      return code(onlyLinks && !isUpdate ? '{}' : '');
    },
  },
  links,
  guardedWrite,
];
