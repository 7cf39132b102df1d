import { code, imported, join, literal } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { Column } from '../../core/resource.js';
import { isUnfillable } from '../../core/resources/existing.js';
import { links, related } from './controller-relations.js';
import {
  columnOf,
  lines,
  object,
  property,
  unlessAbsent,
  visibleColumns,
  writableColumns,
  writableLinks,
} from './shapes.js';

const listOptions = definePrinter({
  name: 'listOptions',
  description: 'The columns that ?q= searches, and those that sort in their own way',
  print(resource) {
    const { types, project } = resource;
    const visible = visibleColumns(resource);
    const searched = visible.filter(
      (column) => column.role === 'value' && types.of(column).searchable,
    );
    const asNumber = imported('asNumber', '~/src/db/dialect.ts');
    const numbers = visible.filter(({ storage }) => project.dialect.keepsNumberAsText(storage));
    return lines([
      code`search: [${join(
        searched.map(({ key }) => columnOf(resource, key)),
        ', ',
      )}]`,
      numbers.length > 0 &&
        code`order: ${object(numbers.map(({ key }) => property(key, asNumber)))}`,
    ]);
  },
});

const storedFilters = definePrinter({
  name: 'storedFilters',
  description: 'How the value of a filter becomes what its column stores, where the two differ',
  print(resource) {
    const { types } = resource;
    const conversions = visibleColumns(resource).flatMap((column) => {
      const { filterable, store } = types.of(column);
      const stored = store(column, code('value'));
      if (!filterable || column.role !== 'value' || stored.text === 'value') return [];
      const waits = /\bawait\b/.test(stored.text) ? 'async ' : '';
      const given = /\bvalue\b/.test(stored.text) ? 'value' : '';
      return [property(column.key, code`${waits}(${given}) => (${stored})`)];
    });
    return lines([conversions.length > 0 && code`toStored: ${object(conversions)}`]);
  },
});

const isEmail = ({ type, key, storage }: Column): boolean =>
  (type === 'email' || /(^e|E)mail(Address)?$/.test(key)) &&
  (storage.kind === 'string' || storage.kind === 'text');

const uniqueEmails = definePrinter({
  name: 'uniqueEmails',
  description:
    'The statements that refuse a taken email address in another letter case; for="update" gives those of a change',
  print(resource) {
    const { args, symbols, existing } = resource;
    const refuse = imported('refuseOtherCase', '~/src/db/any-case.ts');
    const rows = args.for === 'update' ? 'updated, stored' : symbols.row;
    // A table that was there before us has its own idea of a duplicate.
    const columns = existing ? [] : writableColumns(resource);
    return join(
      columns
        .filter((column) => column.unique && column.role === 'value' && isEmail(column))
        .map(({ key }) => code`await ${refuse}(tx, ${columnOf(resource, key)}, ${rows});`),
    );
  },
});

const values = definePrinter({
  name: 'values',
  description: 'What a validated input stores; for="update" gives that of a change',
  print(resource) {
    const { types, ownerKey, args } = resource;
    const isUpdate = args.for === 'update';
    const converted = writableColumns(resource).flatMap((column) => {
      const given = code`input.${column.key}`;
      const absent = column.nullable ? 'either' : (isUpdate || !column.required) && 'undefined';
      const stored = unlessAbsent(given, absent, (value) => types.of(column).store(column, value));
      return stored.text === given.text ? [] : [property(column.key, stored)];
    });
    const owner =
      ownerKey !== undefined &&
      !isUpdate &&
      code`${ownerKey}: ${imported(`${ownerKey}Of`, '~/src/http/policy.ts')}(caller)`;
    // Such a table has no POST. Whoever adds one sees here what is left to work out.
    const lacking = resource.columns
      .filter((column) => !isUpdate && isUnfillable(column))
      .map(({ key, column }) =>
        property(
          key,
          code`${imported('mustBeGiven', '~/src/db/must-be-given.ts')}(${literal(`${resource.table}.${column}`)})`,
        ),
      );
    if (converted.length + lacking.length > 0 || owner)
      return object(['...input', ...converted, ...lacking, owner]);
    // TypeScript refuses an input that has nothing in common with a row.
    const onlyLinks = writableColumns(resource).length === 0 && writableLinks(resource).length > 0;
    return code(onlyLinks && !isUpdate ? '{}' : '');
  },
});

export const controllerPrinters = [
  related,
  listOptions,
  storedFilters,
  uniqueEmails,
  values,
  links,
];
