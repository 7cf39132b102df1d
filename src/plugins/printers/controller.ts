import { code, imported, join, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { Model, Relation, Resource } from '../../core/resource.js';
import {
  columnOf,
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

const related = definePrinter({
  name: 'related',
  description: 'How each relation is loaded, checked and written',
  print: (resource) =>
    lines(
      servedRelations(resource).map((relation) =>
        property(relation.key, relationCall(resource, relation)),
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
    if (converted.length > 0 || owner) return object(['...input', ...converted, owner]);
    // TypeScript refuses an input that has nothing in common with a row.
    const onlyLinks = writableColumns(resource).length === 0 && writableLinks(resource).length > 0;
    return code(onlyLinks && !isUpdate ? '{}' : '');
  },
});

const links = definePrinter({
  name: 'links',
  description:
    'The step that checks related ids (step="check") or writes and holds related rows (step="sync")',
  print(resource) {
    const { args, symbols, key } = resource;
    const call = (name: string): Code => imported(name, '~/src/db/related.ts');
    if (args.step === 'sync') {
      // No foreign key keeps these parents from being deleted during the write.
      const holdsParent = servedRelations(resource).some(
        (relation) =>
          relation.writable &&
          (relation.kind === 'morphTo' ||
            (relation.kind === 'belongsTo' && relation.model.softDeletes)),
      );
      return writableLinks(resource).length > 0 || holdsParent
        ? code`await ${call('syncRelated')}(tx, related, ${symbols.row}.${key.key}, input, caller);`
        : code('');
    }
    return servedRelations(resource).some(({ writable }) => writable)
      ? code`await ${call('checkRelated')}(related, input, caller);`
      : code('');
  },
});

export const controllerPrinters = [related, listOptions, values, links];
