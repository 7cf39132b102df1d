import { code, imported, literal, type Code } from '../../core/code.js';
import { definePrinter } from '../../core/define.js';
import type { PrinterContext } from '../../core/plugins.js';
import type { Model, Relation, Resource } from '../../core/resource.js';
import { canName } from '../../core/resources/members.js';
import {
  columnOf,
  isManyToMany,
  lines,
  object,
  property,
  servedRelations,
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

export const related = definePrinter({
  name: 'related',
  description: 'How each relation is loaded, checked and written',
  print: (resource) =>
    lines(
      servedRelations(resource).map((relation) =>
        property(relation.key, withinTeam(resource, relation)),
      ),
    ),
});

export const links = definePrinter({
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
