import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Column, Model, Relation, Resource } from '../../core/resource.js';
import { canName } from '../../core/resources/members.js';
import { isUnfillable } from '../../core/resources/existing.js';
import {
  columnOf,
  isManyToMany,
  lines,
  object,
  property,
  servedRelations,
  unlessAbsent,
  visibleColumns,
  writableColumns,
  writableLinks,
} from './shapes.js';

function target({ symbols, files }: Model): Code {
  return object([
    code`table: ${symbols.table}`,
    files.policy !== undefined && code`policy: ${symbols.policy}`,
    code`transformer: ${symbols.transformer}`,
  ]);
}

const polymorphic = (name: string): Code => imported(name, '~/src/db/polymorphic.ts');

function relationCall(resource: Resource, relation: Relation): Code {
  const direct = imported(relation.kind, '~/src/db/relations.ts');
  switch (relation.kind) {
    case 'belongsTo':
      return code`${direct}(${columnOf(resource, relation.column.key)}, ${target(relation.model)})`;
    case 'hasOne':
    case 'hasMany':
      return code`${direct}(${columnOf(relation.model, relation.foreignKey)}, ${target(relation.model)})`;
    case 'morphTo': {
      const columns = object([
        code`type: ${columnOf(resource, relation.typeColumn.key)}`,
        code`id: ${columnOf(resource, relation.idColumn.key)}`,
      ]);
      const targets = object(
        relation.targets.map((model) => property(model.morphType, target(model))),
      );
      return code`${polymorphic('morphTo')}(${columns}, ${targets})`;
    }
    case 'morphMany': {
      const columns = object([
        code`type: ${columnOf(relation.model, relation.typeKey)}`,
        code`id: ${columnOf(relation.model, relation.idKey)}`,
      ]);
      return code`${polymorphic('morphMany')}(${columns}, ${literal(resource.morphType)}, ${target(relation.model)})`;
    }
    default: {
      const { pivot, fromKey, toKey, morph, inputKey, writable } = relation;
      const link = object([
        code`from: ${pivot}.${fromKey}`,
        code`to: ${pivot}.${toKey}`,
        morph && code`type: { column: ${pivot}.${morph.key}, value: ${literal(morph.type)} }`,
        writable && `input: ${literal(inputKey)}`,
      ]);
      return code`${imported('belongsToMany', '~/src/db/many-to-many.ts')}(${link}, ${target(relation.model)})`;
    }
  }
}

/** A team's row may name only users of that team. */
function withinTeam(resource: PrinterContext, relation: Relation): Code {
  const { members, project } = resource;
  const call = relationCall(resource, relation);
  if (!members || !canName(relation, project.owners.user?.fullName ?? '')) return call;
  const isMorph = relation.kind === 'morphTo';
  const column = isMorph ? relation.idColumn : relation.kind === 'belongsTo' && relation.column;
  const input = column ? column.key : isManyToMany(relation) && relation.inputKey;
  const settings = object([
    code`user: ${members.user}`,
    code`team: ${members.team}`,
    `input: ${literal(input)}`,
    isMorph && `type: ${literal(relation.typeColumn.key)}`,
  ]);
  return code`${imported('teammatesOnly', '~/src/db/teammates.ts')}(${call}, ${settings})`;
}

const related = definePrinter({
  name: 'related',
  description: 'How each relation is loaded, checked and written',
  print: (resource) =>
    lines(
      servedRelations(resource).map((relation) =>
        property(relation.key, withinTeam(resource, relation)),
      ),
    ),
});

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

const links = definePrinter({
  name: 'links',
  description:
    'The step that checks related ids (step="check") or writes and holds related rows (step="sync"); for="update" gives that of a change',
  print(resource) {
    const { args, symbols, key } = resource;
    const call = (name: string): Code => imported(name, '~/src/db/related.ts');
    const inputFor = (row: Code | string, hasOwnLinks: boolean): Code =>
      args.for === 'update' && hasOwnLinks
        ? code`${imported('newLinks', '~/src/db/new-links.ts')}(${symbols.table}, ${row}, input)`
        : code('input');
    if (args.step === 'sync') {
      // No foreign key keeps these parents from being deleted during the write.
      const holdsParent = servedRelations(resource).some(
        (relation) =>
          relation.writable &&
          (relation.kind === 'morphTo' ||
            (relation.kind === 'belongsTo' && relation.model.softDeletes)),
      );
      return writableLinks(resource).length > 0 || holdsParent
        ? code`await ${call('syncRelated')}(tx, related, ${symbols.row}.${key.key}, ${inputFor('stored', holdsParent)}, caller);`
        : code('');
    }
    const writable = servedRelations(resource).filter((relation) => relation.writable);
    const input = inputFor(symbols.row, !writable.every(isManyToMany));
    return writable.length > 0
      ? code`await ${call('checkRelated')}(related, ${input}, caller);`
      : code('');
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
